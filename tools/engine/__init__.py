"""Judges one coupling, searches a family, and ranks. Only here does a range have two ends."""

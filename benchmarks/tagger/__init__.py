"""Fits the reader's learned tagger to model-labelled conversations: `make tagger`."""

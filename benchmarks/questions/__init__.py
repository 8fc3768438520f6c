"""Fits the likeness of follow-up questions to model-labelled examples: `make questions`."""

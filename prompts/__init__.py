"""Jinja templates: the wording of replies and the instructions for the model."""

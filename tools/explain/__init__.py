"""Findings into Russian steps and sentences, made only for what is shown."""

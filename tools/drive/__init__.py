"""The drive as stated, and the duty that it makes at the coupling."""

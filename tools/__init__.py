"""The deterministic layer: every number that the product shows is made here."""

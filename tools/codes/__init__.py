"""Order codes: written from fields, and read back from what people type."""

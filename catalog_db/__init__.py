"""Catalog figures: text files, validated, cached in SQLite and read as frozen records."""

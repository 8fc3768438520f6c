"""Catalog figures: text files, validated, cached in SQLite and read as frozen records."""

from catalog_db.loader import Catalog, catalog, reference

__all__ = ["Catalog", "catalog", "reference"]

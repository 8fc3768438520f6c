"""The reader's words for couplings, which stand in the catalog's files."""

from collections.abc import Iterator

from catalog_db import catalog, reference
from catalog_db.records import phrases


def spoken_names() -> Iterator[tuple[frozenset[str], str]]:
    """The phrases that the catalog's files give for makers, types, families, variants and hubs, with their tags."""
    for document in catalog().references:
        for phrase in phrases(document.header.get("spoken", "")):
            yield frozenset({f"maker:{document.header['maker']}"}), phrase
    for row in reference("groups"):
        yield from ((frozenset({f"kind:{row.cells['id']}"}), phrase) for phrase in row.cells["spoken"])
    for family in catalog().families.values():
        own = f"family:{family.id}"
        yield from ((frozenset({own}), phrase) for phrase in family.spoken)
        for variant in family.variants.values():
            # A number, such as a GOST type, means nothing without its family.
            tags = frozenset({f"variant:{variant.id}", *([own] if variant.id.isdecimal() else [])})
            yield from ((tags, phrase) for phrase in variant.spoken)
        for option in family.options.values():
            yield from ((frozenset({f"hub:{option.id}"}), phrase) for phrase in option.spoken)

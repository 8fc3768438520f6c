"""`mufta catalog`: list the families, show one, export them all, or list the corrections."""

import argparse
from pathlib import Path

from catalog_db import catalog
from mufta import catalog_text
from tools.base.errors import InputError
from tools.base.naming import find_family, find_items, find_variant
from tools.methods import check_families


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="действие")
    parser.set_defaults(action=_list)
    actions.add_parser("list", help="перечислить семейства")

    show = actions.add_parser("show", help="показать семейство или один размер, с источниками и исправлениями")
    show.add_argument("family", metavar="семейство", help="например, rotex или МУВП")
    show.add_argument("size", metavar="размер", nargs="?", help="без него печатается весь ряд")
    show.add_argument("--variant", metavar="исполнение", help="только это исполнение")
    show.set_defaults(action=_show)

    export = actions.add_parser("export", help="выгрузить каталог в файл SQLite")
    export.add_argument("file", metavar="файл.db", type=Path)
    export.set_defaults(action=_export)

    corrections = actions.add_parser("corrections", help="перечислить исправления каталогов, в Markdown")
    corrections.set_defaults(action=_corrections)


def run(args: argparse.Namespace) -> int:
    check_families()
    print(args.action(args))
    return 0


def _list(_: argparse.Namespace) -> str:
    return catalog_text.families(catalog())


def _show(args: argparse.Namespace) -> str:
    family = find_family(args.family)
    variant = None if args.variant is None else find_variant(family, args.variant)
    if args.size is None:
        return catalog_text.family(family, [variant] if variant else list(family.variants.values()))
    return catalog_text.size(family, find_items(family, variant, args.size))


def _export(args: argparse.Namespace) -> str:
    import sqlite3

    from catalog_db.export import export, may_replace

    try:
        if not may_replace(args.file):
            raise InputError("", f"{args.file} уже есть, и это не выгрузка каталога. Укажите другое имя.")
        counts = export(catalog(), args.file)
    except (OSError, sqlite3.Error):
        raise InputError("", f"Не удалось записать {args.file}: проверьте папку, права и место на диске.") from None
    tables = ", ".join(f"{name} ({count})" for name, count in counts.items())
    return f"Каталог {catalog().version} записан в {args.file}.\nТаблицы и число строк: {tables}."


def _corrections(_: argparse.Namespace) -> str:
    from mufta.corrections_page import page

    return page(catalog())

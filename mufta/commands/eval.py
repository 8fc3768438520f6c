"""`mufta eval [FILE]`: how many labelled conversations come out wholly right."""

import argparse
from collections import Counter
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="файл", help="примеры в JSONL; без него берётся встроенный набор"
    )
    parser.add_argument("--rules", action="store_true", help="оценить встроенный разбор, даже если задана модель")


def run(args: argparse.Namespace) -> int:
    from assistant.chat import answer
    from assistant.engine import respond
    from assistant.evaluation import CORPUS, evaluate, load_cases
    from assistant.model.settings import from_environment

    cases = load_cases(args.file or CORPUS)
    has_model = not args.rules and from_environment() is not None
    tally: Counter[str | None] = Counter()
    for outcome in evaluate(cases, respond if has_model else answer):
        tally["right"] += not outcome.faults
        tally["misread"] += sum(fault.is_misreading for fault in outcome.faults)
        tally.update(name for each in outcome.answers for name in (each.engine, each.prose))
        if outcome.faults:
            print(f"Строка {outcome.line}: {' → '.join(map(repr, outcome.case.say))}")
            print("".join(f"  {fault.text}\n" for fault in outcome.faults), end="", flush=True)
    print(f"Полностью верно: {_share(tally['right'], len(cases))}")
    print(f"Неверно прочитанных чисел: {tally['misread']}")
    if has_model:
        print(f"Ответила модель: {_share(tally['llm'], tally['llm'] + tally['rules'])}")
        print(f"Текст модели отброшен: {_share(tally['dropped'], tally['dropped'] + tally['shown'])}")
    return 0


def _share(part: int, whole: int) -> str:
    percent = f" ({part / whole:.1%})".replace(".", ",").replace("%", " %") if whole else ""
    return f"{part} из {whole}{percent}"

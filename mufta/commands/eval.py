"""`mufta eval [FILE]`: how many labelled conversations come out wholly right."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="файл", help="примеры в JSONL; без него берётся встроенный набор"
    )


def run(args: argparse.Namespace) -> int:
    from assistant.chat import answer
    from assistant.evaluation import CORPUS, evaluate, load_cases
    from tools.numbers import rounded

    cases = load_cases(args.file or CORPUS)
    right = misread = 0
    for outcome in evaluate(cases, answer):
        right += not outcome.faults
        misread += sum(fault.is_misreading for fault in outcome.faults)
        if outcome.faults:
            print(f"Строка {outcome.line}: {' → '.join(map(repr, outcome.case.say))}")
            print("".join(f"  {fault.text}\n" for fault in outcome.faults), end="", flush=True)
    print(f"Полностью верно: {right} из {len(cases)} ({rounded(100 * right / len(cases))} %)")
    print(f"Неверно прочитанных чисел: {misread}")
    return 0

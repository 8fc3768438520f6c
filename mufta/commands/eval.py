"""`mufta eval [FILE]`: how many labelled conversations end right, stopped and misled."""

import argparse
import logging
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from assistant.evaluation import Case, Outcome

_ENDINGS = {"stopped": "остановлено", "misled": "чужой привод", "other": "не тот ответ"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="файл", help="примеры в JSONL; без него берётся встроенный набор"
    )
    engines = parser.add_mutually_exclusive_group()
    engines.add_argument("--rules", action="store_true", help="оценить встроенный разбор, даже если задана модель")
    engines.add_argument(
        "--mock", action="store_true", help="оценить с имитацией модели, которая делает вызов из разметки примера"
    )


def run(args: argparse.Namespace) -> int:
    from assistant.evaluation import CORPUS, load_cases
    from assistant.model.settings import from_environment

    cases = load_cases(args.file or CORPUS)
    has_model = not (args.rules or args.mock) and from_environment() is not None
    tally: Counter[str | None] = Counter()
    for outcome in _outcomes(cases, is_mock=args.mock, has_model=has_model):
        tally[outcome.ending] += 1
        tally["misread"] += sum(fault.is_misreading for fault in outcome.faults)
        tally.update(name for each in outcome.answers for name in (each.engine, each.prose))
        if outcome.faults:
            print(f"Строка {outcome.line}, {_ENDINGS[outcome.ending]}: {' → '.join(map(repr, outcome.case.say))}")
            print("".join(f"  {fault.text}\n" for fault in outcome.faults), end="", flush=True)
    print(f"Полностью верно (right): {_share(tally['right'], len(cases))}")
    print(f"Остановлено, муфта не названа (stopped): {_share(tally['stopped'], len(cases))}")
    print(f"Муфта названа для чужого привода (misled): {_share(tally['misled'], len(cases))}")
    if tally["other"]:
        print(f"Привод верен, но ответ не тот: {_share(tally['other'], len(cases))}")
    print(f"Неверно прочитанных чисел: {tally['misread']}")
    if has_model:
        print(f"Ответила модель: {_share(tally['llm'], tally['llm'] + tally['rules'])}")
        print(f"Текст модели отброшен: {_share(tally['dropped'], tally['dropped'] + tally['shown'])}")
    return 0


def _outcomes(cases: dict[int, "Case"], *, is_mock: bool, has_model: bool) -> Iterator["Outcome"]:
    from assistant.chat import answer
    from assistant.engine import respond
    from assistant.evaluation import evaluate

    if not is_mock:
        yield from evaluate(cases, respond if has_model else answer)
        return
    from assistant.model.labelled import labelled_engine

    # The mock is silent until a case's last message, and the loop would warn of each such turn.
    log = logging.getLogger("mufta.model")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        for line, case in cases.items():
            yield from evaluate({line: case}, labelled_engine(case))
    finally:
        log.setLevel(level)


def _share(part: int, whole: int) -> str:
    percent = f" ({part / whole:.1%})".replace(".", ",").replace("%", " %") if whole else ""
    return f"{part} из {whole}{percent}"

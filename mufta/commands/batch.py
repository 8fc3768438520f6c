"""`mufta batch FILE [-o OUT] [--json]`."""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.batch.atomic import free_name
from assistant.batch.settings import COMMAND_LINE, MEGABYTE, Format, Settings
from assistant.disk import in_temporary
from mufta import piped
from mufta.file_errors import drop_output, ending_cleanly, explained, unprinted, writing
from tools.base.errors import InputError, quoted

_FORMATS: dict[str, Format] = {".xlsx": "xlsx", ".csv": "csv", ".jsonl": "json", ".ndjson": "json"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="ФАЙЛ", help="таблица CSV, XLSX, XLS или ODS; «-» читает стандартный ввод")
    parser.add_argument(
        "-o",
        "--output",
        metavar="ИТОГ",
        help="файл .xlsx, .csv или .jsonl; «-» печатает CSV. По умолчанию ФАЙЛ-mufta рядом с исходным",
    )
    parser.add_argument("--json", action="store_true", help="напечатать строку JSON для каждого привода")
    parser.add_argument("--sheet", metavar="ЛИСТ", help="только этот лист книги")
    parser.add_argument("--decimal", choices=("comma", "point"), help="чем отделена дробная часть в числах вроде 1,450")
    parser.add_argument("--encoding", metavar="КОДИРОВКА", help="кодировка CSV, если она определилась неверно")
    parser.add_argument(
        "--workers", type=int, metavar="N", help="наибольшее число процессов, по умолчанию по числу ядер"
    )


def run(args: argparse.Namespace) -> int:
    from assistant.batch import files
    from assistant.batch.output import JsonWriter
    from assistant.batch.run import open_job
    from assistant.batch.source import format_of

    if args.json and args.output == "-":
        raise InputError("", "И --json, и -o - печатают в стандартный вывод: оставьте одно.")
    if args.workers is not None and args.workers < 1:
        raise InputError("--workers", "Нужно целое число процессов, не меньше 1.")
    settings = Settings(sheet=args.sheet, decimal=args.decimal, encoding=args.encoding, workers=args.workers)
    echo = _Echo()
    with ending_cleanly(), ExitStack() as stack:
        with explained("прочитать", args.file):
            source = stack.enter_context(_as_file(args.file))
            target = _target(args, source, format_of(source))
        file = stack.enter_context(writing(target)) if target else sys.stdout.buffer
        with explained("прочитать", args.file):
            job = stack.enter_context(open_job(source, settings))
        progress = stack.enter_context(_Progress(shares_screen=target is None or args.json))
        if target is None:
            sys.stdout.flush()
            files.write(job, file, "json" if args.json else "csv", progress.show)
        else:
            also = [JsonWriter(echo.put)] if args.json else []
            files.write(job, file, _FORMATS[Path(args.output or target).suffix.lower()], progress.show, also)
    if echo.fault:
        raise InputError("", f"{unprinted(echo.fault)} Результат записан в «{target}».")
    sys.stdout.flush()
    told = sys.stderr if args.json or target is None else sys.stdout
    print(job.summary.text(), *([f"Записано: {target}"] if target else []), sep="\n", file=told)
    if any("можно прочесть как" in error for error in job.summary.errors):
        print("Числа вроде 1,450 прочтутся по всей таблице, если добавить --decimal comma или point.", file=told)
    return 0


class _Echo:
    """The lines of JSON beside a file, which is still wanted when they cannot be printed or `head` has left."""

    def __init__(self) -> None:
        self.fault: OSError | None = None

    def put(self, text: str) -> None:
        try:
            print(text, end="", flush=True)
        except OSError as error:
            self.fault = None if isinstance(error, BrokenPipeError) else error
            drop_output()


@contextmanager
def _as_file(name: str) -> Iterator[Path]:
    """A pipe is copied to a file, because the table is read more than once."""
    if name != "-" and Path(name).is_file():
        yield Path(name)
        return
    if name == "-" and piped.stream().isatty():
        raise InputError("", "На стандартном вводе нет таблицы. Укажите файл: mufta batch приводы.xlsx.")
    with ExitStack() as stack:
        pipe = piped.stream() if name == "-" else stack.enter_context(Path(name).open("rb"))
        content = pipe.read(COMMAND_LINE.file_mb * MEGABYTE + 1)
        with in_temporary():
            copy = Path(stack.enter_context(TemporaryDirectory(prefix="mufta-")), "input")
            copy.write_bytes(content)
        yield copy


def _target(args: argparse.Namespace, source: Path, kind: Format) -> Path | None:
    """None is the standard output. A name that was not asked for never replaces a file."""
    if args.output is None and not args.json and source == Path(args.file):
        return free_name(source.with_name(f"{source.stem}-mufta.{kind}"))
    if args.output in (None, "-"):
        return None
    target = Path(args.output)
    with explained("записать", args.output):
        if target.exists() and target.samefile(source):
            raise InputError("", "Результат не записывается поверх исходного файла. Укажите другое имя.")
        if target.exists() and not target.is_file():
            raise InputError("", f"{quoted(args.output)} — не обычный файл. Укажите имя файла .xlsx или .csv.")
    if target.suffix.lower() not in _FORMATS:
        raise InputError("", f"Имя результата {quoted(target.name)} должно кончаться на .xlsx, .csv или .jsonl.")
    return target.resolve() if target.is_symlink() else target


class _Progress:
    """One line that is redrawn on a terminal, and a line now and then in a log. A short run shows none."""

    def __init__(self, *, shares_screen: bool) -> None:
        self._redraws = sys.stderr.isatty() and not (shares_screen and sys.stdout.isatty())
        self._started = time.monotonic()
        self._due = self._started + (0.5 if self._redraws else 2)
        self._drawn = 0

    def __enter__(self) -> "_Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._drawn:
            _tell("\r" + " " * self._drawn + "\r")

    def show(self, done: int, total: int) -> None:
        now = time.monotonic()
        if now < self._due or not done:
            return
        self._due = now + (0.2 if self._redraws else 10)
        left_s = round((now - self._started) * (total - done) / done)
        line = f"Обработано {done} из {total} ({100 * done // total} %), осталось {left_s // 60}:{left_s % 60:02}"
        if self._redraws:
            self._drawn = max(self._drawn, len(line))
            _tell("\r" + line.ljust(self._drawn))
        else:
            _tell(line + "\n")


def _tell(progress: str) -> None:
    """A run that outlives its terminal goes on."""
    with suppress(OSError):
        print(progress, end="", file=sys.stderr, flush=True)

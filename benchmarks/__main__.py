"""Prints a Markdown table of the measures. The exit status is 1 if a target is missed, and 2 if one cannot be taken."""

import argparse
import os
import platform
import re
import sys
from pathlib import Path

from benchmarks import commands, serving, sheet
from benchmarks.plan import QUICK, Plan, Row, WrongAnswer
from benchmarks.sides import BASELINE, Sides, both_sides
from benchmarks.workload import drives

MEASURES = {
    "latency": serving.latency,
    "cold": commands.cold_start,
    "batch": sheet.batch,
    "load": serving.load,
    "message": serving.longest_message,
}


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return (
        f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}; load average {os.getloadavg()[0]:.1f} at the start"
    )


def _line(row: Row) -> str:
    target = f"{row.sign} {row.target:g}{row.unit}" + (f", aim {row.aim:g}{row.unit}" if row.aim else "")
    if row.value is None:
        return f"| {row.measure} | not compared | {target} | | {row.figures} |"
    return (
        f"| {row.measure} | {row.value:.3g}{row.unit} | {target} | {'yes' if row.holds else '**no**'} | {row.figures} |"
    )


def _measure(names: list[str], sides: Sides, *, is_quick: bool) -> int:
    status, stream = 0, drives()
    for name in names:
        try:
            rows = MEASURES[name](QUICK if is_quick else Plan(), stream, sides)
        except WrongAnswer as error:
            print(f"{name} failed: {error}", file=sys.stderr)
            status = 2
            continue
        print(*map(_line, rows), sep="\n", flush=True)
        if not is_quick:
            status = max(status, *(2 if row.value is None else int(not row.holds) for row in rows))
    return status


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="MEASURE", help=f"any of {', '.join(MEASURES)}; all by default")
    parser.add_argument("--quick", action="store_true", help="only shows that the benchmark runs; judges no target")
    parser.add_argument("--baseline", default=BASELINE, metavar="COMMIT", help=f"by default {BASELINE}")
    args = parser.parse_args()
    if unknown := set(args.names) - set(MEASURES):
        parser.error(f"no such measure: {', '.join(sorted(unknown))}")

    with both_sides(args.baseline) as sides:
        print(_machine(), sides.trouble or f"Speed-ups are against commit {args.baseline}.", sep="\n")
        print("\n| measure | result | target | holds | figures |\n|---|---|---|---|---|", flush=True)
        return _measure(args.names or list(MEASURES), sides, is_quick=args.quick)


if __name__ == "__main__":
    sys.exit(main())

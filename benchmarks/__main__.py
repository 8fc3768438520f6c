"""Prints a Markdown table of the measures. The exit status is 1 if a target is missed, and 2 if a measure fails."""

import argparse
import os
import platform
import re
import sys
from pathlib import Path

from benchmarks import commands, serving
from benchmarks.plan import QUICK, Plan, Row, WrongAnswer
from benchmarks.workload import drives

MEASURES = {
    "latency": serving.latency,
    "cold": commands.cold_start,
    "batch": commands.batch,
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
    verdict = "yes" if row.holds else "**no**"
    return f"| {row.measure} | {row.value:.3g}{row.unit} | ≤ {row.target:g}{row.unit} | {verdict} | {row.figures} |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="MEASURE", help=f"any of {', '.join(MEASURES)}; all by default")
    parser.add_argument("--quick", action="store_true", help="only shows that the benchmark runs; judges no target")
    args = parser.parse_args()
    if unknown := set(args.names) - set(MEASURES):
        parser.error(f"no such measure: {', '.join(sorted(unknown))}")

    print(f"{_machine()}\n\n| measure | result | target | holds | figures |\n|---|---|---|---|---|", flush=True)
    status, stream = 0, drives()
    for name in args.names or MEASURES:
        try:
            rows = MEASURES[name](QUICK if args.quick else Plan(), stream)
        except WrongAnswer as error:
            print(f"{name} failed: {error}", file=sys.stderr)
            status = 2
            continue
        print(*map(_line, rows), sep="\n", flush=True)
        if not args.quick and not all(row.holds for row in rows):
            status = max(status, 1)
    return status


if __name__ == "__main__":
    sys.exit(main())

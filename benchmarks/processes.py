"""The processes that a command has started, and their memory, as Linux or `ps` tells them."""

import re
import subprocess
from contextlib import suppress
from pathlib import Path

_PROC = Path("/proc")


def descendants(pid: int) -> list[int]:
    parents, found = _parents(), [pid]
    for each in found:
        found += [child for child, parent in parents.items() if parent == each]
    return found[1:]


def resident_mb(pid: int) -> float:
    """The peak so far on Linux, and the present figure elsewhere. 0 for a process that has ended."""
    with suppress(OSError):
        if _PROC.exists():
            found = re.search(r"VmHWM:\s*(\d+)", (_PROC / f"{pid}/status").read_text(errors="replace"))
        else:
            found = re.search(r"(\d+)", _ps("-o", "rss=", "-p", str(pid)))
        if found:
            return int(found[1]) * 1024 / 1e6
    return 0


def _parents() -> dict[int, int]:
    if not _PROC.exists():
        return {int(pid): int(parent) for pid, parent in map(str.split, _ps("-Ao", "pid=,ppid=").splitlines())}
    parents = {}
    for folder in _PROC.iterdir():
        with suppress(OSError, ValueError, IndexError):
            parents[int(folder.name)] = int((folder / "stat").read_bytes().rpartition(b")")[2].split()[1])
    return parents


def _ps(*words: str) -> str:
    return subprocess.run(["ps", *words], capture_output=True, text=True, check=False).stdout

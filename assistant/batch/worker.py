"""One upload, in a process of its own: `python -m assistant.batch.worker FOLDER`.

The folder holds `input` and `order.json`, and gets `output`. Each line printed is an event in JSON: the progress, and
last a summary, a refusal, or that the disk is full.
"""

import json
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

from assistant.batch import files
from assistant.batch.run import open_job
from assistant.batch.settings import UPLOAD, Settings, TooLarge
from assistant.batch.source import format_of
from assistant.disk import NO_ROOM, DiskError
from assistant.processes import outlast_stop_signals
from tools.base.errors import InputError

_PROGRESS_EVERY_S = 0.3
_NICENESS = 10


def _tell(**event: object) -> None:
    print(json.dumps(event), flush=True)


def work(folder: Path) -> None:
    order, source = json.loads((folder / "order.json").read_bytes()), folder / "input"
    settings = Settings(UPLOAD, order["sheet"], order["decimal"], order["encoding"])
    due = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _PROGRESS_EVERY_S
            _tell(done=done, total=total)

    try:
        kind = order["format"] or format_of(source)
        with open_job(source, settings) as job, (folder / "output").open("wb") as file:
            progress(0, job.total)
            files.write(job, file, kind, progress)
    except DiskError:
        _tell(no_room=True)
    except InputError as error:
        _tell(error=error.message, too_large=isinstance(error, TooLarge))
    except OSError as error:
        if error.errno not in NO_ROOM:
            raise
        _tell(no_room=True)
    else:
        _tell(summary=job.summary.dump(), preview=job.summary.preview, format=kind)


def main(folder: str) -> None:
    outlast_stop_signals()
    # When the cores are busy, the server's short requests go first.
    if sys.platform != "win32":
        os.nice(_NICENESS)
    # The server may kill this process, and then removes only the folder.
    tempfile.tempdir = folder
    try:
        work(Path(folder))
    except BrokenPipeError:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)


if __name__ == "__main__":
    main(sys.argv[1])

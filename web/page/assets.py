"""Styles, scripts and fonts. Their addresses hold a digest of them all, so a browser may keep them for good."""

import hashlib
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent / "static"
# Listed here because the system's own table is sometimes wrong about scripts, and a browser then refuses them.
MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".txt": "text/plain",
    ".woff2": "font/woff2",
}


@cache
def files() -> dict[str, bytes]:
    paths = sorted(path for path in _FOLDER.rglob("*") if path.suffix in MEDIA_TYPES)
    return {path.relative_to(_FOLDER).as_posix(): path.read_bytes() for path in paths}


@cache
def digest() -> str:
    return hashlib.sha256(b"".join(files().values())).hexdigest()[:10]

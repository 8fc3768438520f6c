"""Logs that hold no keys and no users' messages."""

import logging
import traceback
from typing import Any


class DiscreetFormatter(logging.Formatter):
    """Shows where an exception arose and its type. Its text is left out, since it often quotes the input."""

    def format(self, record: logging.LogRecord) -> str:
        # Another handler may have left the whole text on the record.
        record.exc_text = None
        return super().format(record)

    def formatException(self, exc_info: Any) -> str:
        parts: list[str] = []
        pending: list[BaseException] = [exc_info[1]] if exc_info[1] else []
        while pending and len(parts) < 10:
            error = pending.pop()
            parts.append(f"{''.join(traceback.format_tb(error.__traceback__))}{type(error).__name__}")
            if isinstance(error, BaseExceptionGroup):
                pending += error.exceptions
            if cause := error.__cause__ or error.__context__:
                pending.append(cause)
        return "\n".join(reversed(parts))


def log_config(level: str) -> dict[str, Any]:
    """For `logging.config.dictConfig`. Everything goes to stderr."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"discreet": {"()": DiscreetFormatter, "format": "%(asctime)s %(levelname)s %(message)s"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "discreet"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "mufta": {"level": level.upper()},
            # Its warnings and errors quote the messages that it could not read.
            "mcp": {"level": "CRITICAL"},
        },
    }

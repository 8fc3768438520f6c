"""Reads a message in Russian: tokens, then figures with their units, then roles from the words round them."""

from assistant.reader.message import MESSAGE_LIMIT, read
from assistant.reader.reading import Ambiguity, Choice, Code, Intent, Quantity, Reading, Unread, Value

__all__ = ["MESSAGE_LIMIT", "Ambiguity", "Choice", "Code", "Intent", "Quantity", "Reading", "Unread", "Value", "read"]

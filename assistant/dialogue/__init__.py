"""The built-in dialogue: remembers what the reader found, picks a tool, and words the result or the next question."""

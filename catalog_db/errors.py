"""A fault in a catalog file."""


class CatalogError(ValueError):
    """Names the file and the line, because users write these files too."""

    def __init__(self, file: str, line: int, message: str) -> None:
        self.file = file
        self.line = line
        super().__init__(f"{file}:{line}: {message}" if line else f"{file}: {message}")

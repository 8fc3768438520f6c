"""Why the guard refuses a call."""

from prompts import render


class RejectionError(Exception):
    """`cause` is a branch of `prompts/model/rejection.j2`, and is all that the log gets."""

    def __init__(self, cause: str, field: str = "", known: object = None) -> None:
        super().__init__(cause)
        self.cause, self.field = cause, field
        self.message = render("model/rejection", cause=cause, field=field, known=known)

"""One answer to one message: by the configured language model, or else by the built-in dialogue."""

from assistant.chat import ChatAnswer, answer


def respond(message: str, state: object = None) -> ChatAnswer:
    """Raises `InputError` for a message or a state that cannot be used."""
    return answer(message, state)


async def respond_async(message: str, state: object = None) -> ChatAnswer:
    """The same, for a server."""
    return answer(message, state)

"""One answer to one message: by the configured language model, or else by the built-in dialogue.

The model's libraries take most of a second to import, so nothing loads them until a model is named.
"""

from collections.abc import Callable, Coroutine
from functools import cache
from typing import Any

from assistant.chat import ChatAnswer, answer
from assistant.model.settings import Settings, from_environment


def respond(message: str, state: object = None, *, for_json: bool = False) -> ChatAnswer:
    """Raises `InputError` for a message, a state or a setting that cannot be used."""
    settings = from_environment()
    if settings is None:
        return answer(message, state, for_json=for_json)
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    try:
        asyncio.get_running_loop()
    except RuntimeError:
        pass
    else:
        # A notebook has a loop of its own, and a thread can run only one.
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(respond, message, state).result()
    return asyncio.run(_converse()(settings, message, state))


async def respond_async(message: str, state: object = None, *, for_json: bool = False) -> ChatAnswer:
    """The same for a server: a waiting model blocks no other request."""
    settings = from_environment()
    if settings is None:
        return answer(message, state, for_json=for_json)
    import asyncio

    converse = await asyncio.to_thread(_converse)
    return await converse(settings, message, state)


@cache
def _converse() -> Callable[[Settings, str, object], Coroutine[Any, Any, ChatAnswer]]:
    """All that is slow the first time, and so must not happen inside a server's loop or a turn's deadline."""
    from assistant.model.client import tls_context
    from assistant.model.loop import converse
    from assistant.model.schemas import model_schemas

    tls_context()
    model_schemas()
    return converse

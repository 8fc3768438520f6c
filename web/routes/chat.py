"""`/api/v1/chat`. The conversation lives in the `state` that the client carries, so any worker can answer."""

from typing import Annotated, Any

from anyio import to_thread
from litestar import Response, Router, post
from pydantic import Field, WithJsonSchema

from assistant.chat import ChatAnswer, answer
from assistant.engine import respond, respond_async
from assistant.reader import MESSAGE_LIMIT
from tools.base.inputs import Input
from web.bodies import BODY_LIMIT_BYTES, AnyRequest, json_response, read_json
from web.openapi import Operation

EXAMPLE = "МУВП для ленточного конвейера, 15 кВт, 970 об/мин, валы 40 мм"
# A longer message can take a good part of a second to read, and other requests should not wait for it.
_READ_IN_PLACE_CHARS = 2000
# openapi-typescript takes an object that says nothing of its properties for an empty one.
_ANY_OBJECT = {"type": ["object", "null"], "additionalProperties": True}


class ChatRequest(Input):
    # The dialogue checks the message's length and the state, since its errors also say what to do.
    message: str = Field(
        title="Сообщение", min_length=1, max_length=BODY_LIMIT_BYTES, json_schema_extra={"maxLength": MESSAGE_LIMIT}
    )
    state: Annotated[Any, WithJsonSchema(_ANY_OBJECT)] = Field(
        None, title="Состояние диалога", description="Из предыдущего ответа, без изменений; null начинает диалог."
    )


_CHAT = Operation(
    "chat",
    "Один ход диалога",
    "Диалог",
    description="Сервер диалогов не хранит: чтобы продолжить, пришлите state из предыдущего ответа.",
    body=ChatRequest,
    example={"message": EXAMPLE, "state": None},
    returns=ChatAnswer,
    answer_example=lambda: answer(EXAMPLE, None),
)


async def answer_to(asked: ChatRequest, *, for_json: bool = False) -> ChatAnswer:
    if len(asked.message) > _READ_IN_PLACE_CHARS:
        return await to_thread.run_sync(respond, asked.message, asked.state)
    return await respond_async(asked.message, asked.state, for_json=for_json)


@post("/", opt=_CHAT.opt)
async def chat(request: AnyRequest) -> Response[bytes]:
    return json_response(await answer_to(ChatRequest.parse(await read_json(request)), for_json=True))


router = Router("/api/v1/chat", route_handlers=[chat])

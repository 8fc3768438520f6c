"""One turn with a language model. Whatever goes wrong, its accepted calls or the built-in dialogue answer."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager
from typing import Any, Protocol

from assistant.chat import ChatAnswer, as_answer, check_message
from assistant.dialogue.memory import Memory
from assistant.dialogue.routing import take_turn
from assistant.dialogue.state import MOST_HISTORY_CHARS, MOST_HISTORY_TURNS, Said, load_state
from assistant.dialogue.turn import Turn
from assistant.model.answer import compose, log
from assistant.model.calls import Runner
from assistant.model.client import Client
from assistant.model.context import Context, compact, findings, offered_tools, shortened
from assistant.model.rejection import RejectionError
from assistant.model.settings import Settings
from assistant.model.stated import Stated
from assistant.model.wire import Call, Message, ModelError, Reply, dumps, encodable
from prompts import render
from tools.base.errors import InputError

_REMEMBERED_REPLY_CHARS = 500
_MOST_SAME_ROUNDS = 2


class Completer(Protocol):
    async def complete(self, messages: Sequence[Message], tools: Sequence[Message]) -> Reply: ...


async def converse(
    settings: Settings,
    message: str,
    state: object,
    *,
    connect: Callable[[Settings], AbstractAsyncContextManager[Completer]] = Client,
) -> ChatAnswer:
    """Raises `InputError` only for a bad state or too long a message."""
    check_message(message)
    memory = Memory.of(load_state(state))
    asked, before = memory.asked, dict(memory.drive)
    rules = take_turn(message, memory)
    # Numbers said of the last drive are no evidence for a new one.
    is_restarted = rules.memory is not memory and (not memory.positions or rules.memory.position != memory.position)
    history = [] if is_restarted else memory.history
    answer = None
    try:
        if _is_for_model(rules):
            asked, before = ("", {}) if is_restarted else (asked, before)
            runner = Runner.of(rules, Stated.of(rules, history, asked, before))
            tools = offered_tools(settings.context_tokens, {each.tool.name for each in rules.calls})
            context = Context(message, findings(runner.stated), history, tools, settings.context_tokens)
            last = await _last_reply(connect(settings), context, runner, settings.timeout_s)
            answer = _composed(runner, last, is_restarted=is_restarted)
    except ModelError as error:
        log.warning("The built-in reader answers: %s.", error)
    except Exception as error:
        # Only the type: the text of an exception may quote the request.
        log.error("The built-in reader answers: unexpected %s.", type(error).__name__)
    return _with_history(answer or as_answer(rules, "rules"), history, message)


def _is_for_model(rules: Turn) -> bool:
    """A plainly impossible figure is for the user to mend, and a button or an undo needs no understanding."""
    memory, reading = rules.memory, rules.reading
    if len(rules.message) > MOST_HISTORY_CHARS:
        raise ModelError("the message is too long for the model")
    is_unsettled = (memory.problems or (reading.ambiguities and not rules.is_taken)) and not reading.unknown_words
    is_command = reading.intent == "undo" or ("reset" in reading.tags and not (reading.quantities or reading.values))
    return bool(rules.message.strip()) and not (is_unsettled or is_command or rules.is_exact)


async def _last_reply(
    connection: AbstractAsyncContextManager[Completer], context: Context, runner: Runner, timeout_s: float
) -> Reply:
    """A failure is a reply with no text, since the calls that were accepted before it still stand."""
    try:
        async with asyncio.timeout(timeout_s), connection as client:
            return await _rounds(client, context, runner)
    except TimeoutError:
        return Reply("", [], {}, f"the model took more than {timeout_s:g} s")
    except ModelError as error:
        return Reply("", [], {}, str(error))


def _composed(runner: Runner, last: Reply, *, is_restarted: bool) -> ChatAnswer:
    """The log gets the first cause, and not the lack of an answer that follows from it."""
    try:
        answer = compose(runner, last, is_restarted=is_restarted)
    except ModelError as error:
        raise ModelError(last.cut or str(error)) from None
    if last.cut:
        outcome = "The results are shown without prose" if answer.engine == "llm" else "The built-in reader answers"
        log.warning("%s: %s.", outcome, last.cut)
    return answer


async def _rounds(client: Completer, context: Context, runner: Runner) -> Reply:
    """The client ends the loop by its count of requests."""
    rounds: list[str] = []
    while (reply := await client.complete(context.messages(), context.tools)).calls:
        rounds.append(dumps([(each.name, each.arguments) for each in reply.calls]))
        if rounds.count(rounds[-1]) > _MOST_SAME_ROUNDS:
            raise ModelError("the model repeats its calls")
        context.rounds.append(reply.echo)
        for call in reply.calls:
            context.add_result(call.id, _result(runner, call))
            # The tools are quick but not awaited: let other requests and the deadline have their turn.
            await asyncio.sleep(0)
    return reply


def _result(runner: Runner, call: Call) -> dict[str, Any]:
    try:
        accepted = runner.run(call)
    except RejectionError as error:
        log.info("A call was rejected: %s %s", error.cause, error.field)
        return {"error": error.message}
    except InputError as error:
        log.info("A call failed validation.")
        return {"error": str(error)} | ({"missing": error.missing} if error.missing else {})
    result = compact(accepted.turn.reply(), accepted.turn.calls[-1].output)
    if ignored := accepted.additions.ignored:
        result["note"] = render("model/rejection", cause="ignored", field=", ".join(ignored), known=None)
    return result


def _with_history(answer: ChatAnswer, history: list[Said], message: str) -> ChatAnswer:
    """Only what the user saw is remembered, so dropped prose never comes back."""
    if message.strip() and len(message) <= MOST_HISTORY_CHARS:
        head, _, last = answer.reply.rpartition("\n\n")
        reply = answer.reply
        if len(reply) > _REMEMBERED_REPLY_CHARS:
            # The end holds the question that the next message answers.
            reply = "\n".join(shortened(each, _REMEMBERED_REPLY_CHARS) for each in (head, last))
        history = [*history, Said(role="user", content=encodable(message))]
        history.append(Said(role="assistant", content=encodable(reply)))
    said = [each.model_dump() for each in history[-MOST_HISTORY_TURNS:]]
    return answer.model_copy(update={"state": answer.state | {"history": said}})

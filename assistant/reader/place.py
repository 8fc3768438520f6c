"""On which side of a gearbox the coupling sits."""

from itertools import pairwise

from assistant.reader.figures import Figure
from assistant.reader.qualities import phrase_end
from assistant.reader.reading import Span
from assistant.reader.sides import OBJECTS, SIDE_TAGS, side_of
from assistant.reader.tokens import END, Token, at

_REACH = 24
_FILLERS = (",", "сразу", "прямо", "будет", "стоит", "нужна", "ставим")
_SHAFT_OWNERS = {"motor": "before", "input": "before", "output": "after"}


def find_place(tokens: list[Token], figures: list[Figure], *, is_answer: bool) -> tuple[str, Span]:
    """`before`, `after` or nothing, with the words that say so. The last statement wins."""
    # «момент на выходном валу 500 Н·м» says whose torque that is, and nothing of the coupling.
    in_labels = {
        word.start
        for figure in figures
        if figure.role in ("power", "speed", "torque", "shaft")
        and (figure.role == "torque" or "torque" not in figure.tags)
        for word in _from_measure(figure.label)
    }
    found: tuple[str, Span] = ("", (0, 0))
    for index, token in enumerate(tokens):
        if not (token.leads or "what_if" in token.tags) or not token.tags:
            continue
        place = ""
        if token.tags & {"after", "before"} and token.start not in in_labels:
            place = "after" if "after" in token.tags else "before"
        elif token.tags & {"input", "output"} and token.text.endswith("ую") and at(tokens, index + 1).kind != "word":
            # «менять надо выходную» can only be said of the coupling.
            place = "after" if "output" in token.tags else "before"
        elif token.text == "после" and any("coupling" in each.tags for each in tokens[max(0, index - 2) : index]):
            place = "after" if at(tokens, index + 1).tags & {"first", "second", "last"} else ""
        elif "between" in token.tags or (token.tags & OBJECTS and at(tokens, index + 1).text == "-"):
            place = _between(tokens[index : index + _REACH], is_hyphenated="between" not in token.tags)
        elif "coupling" in token.tags and (in_chain := _in_chain(tokens, index)):
            place = in_chain
        elif token.text in ("от", "с") and at(tokens, index + 1).tags & OBJECTS and _leads_on(tokens, index):
            place = _between(tokens[index : index + 7], is_hyphenated=False)
        elif "at" in token.tags and "coupling" in at(tokens, index - 1).tags:
            place = _on(_noun_phrase(tokens, phrase_end(tokens, index)), is_answer=True)
        elif token.text in ("на", "к", "для", "со") or (is_answer and token.tags & SIDE_TAGS):
            words = _noun_phrase(tokens, index + (token.kind == "word" and not token.tags & SIDE_TAGS))
            of_coupling = "coupling" in at(tokens, index - 1 - (at(tokens, index - 1).text in _FILLERS)).tags
            if words and (words[0].start not in in_labels or of_coupling):
                # «муфта на двигатель, дальше редуктор» and «муфта на двигателе»; not «на двигатель с редуктором».
                is_seat = words[0].text.endswith("е") or _is_followed_by_gearbox(tokens, index)
                place = _on(words, is_answer=is_answer or (of_coupling and is_seat))
        elif is_answer and token.text in ("до", "перед", "за"):
            place = "after" if token.text == "за" else "before"
        if place and "not" not in at(tokens, index - 1).tags:
            found = place, (token.start, tokens[min(index + 2, len(tokens) - 1)].end)
    if is_answer and not found[0]:
        words_said = {token.text for token in tokens}
        return "after" if "после" in words_said else "before" if words_said & {"перед", "между"} else "", (0, 0)
    return found


def _leads_on(tokens: list[Token], index: int) -> bool:
    """«от двигателя к редуктору», «с редуктора на барабан»; but not «двигатель с редуктором и насос»."""
    return tokens[index].text == "от" or tokens[index + 1].text.endswith(("а", "я"))


def _is_followed_by_gearbox(tokens: list[Token], index: int) -> bool:
    words = tokens[index : index + _REACH]
    return any(
        word.text in ("дальше", "далее", "затем", "потом") and "gearbox" in after.tags
        for word, after in pairwise(words)
    )


def _in_chain(tokens: list[Token], index: int) -> str:
    """«двигатель → редуктор → муфта → барабан»."""
    joints = {"arrow", "dash", "plus"}
    if not (at(tokens, index - 1).tags & joints and at(tokens, index + 1).tags & joints):
        return ""
    if "gearbox" in at(tokens, index + 2).tags:
        return "before"
    earlier = (each for each in reversed(tokens[max(0, index - _REACH) : index]) if each.tags & OBJECTS)
    return "after" if "gearbox" in next(earlier, END).tags else ""


def _from_measure(label: list[Token]) -> list[Token]:
    """A label from the word that names its measure; whole, unless the coupling or the motor is spoken of there."""
    if not any(word.tags & {"coupling", "motor", "motor_name"} for word in label):
        return label
    measures = (index for index, word in enumerate(label) if word.tags & {"power", "speed", "torque"})
    return label[next(measures, len(label)) :]


def _noun_phrase(tokens: list[Token], index: int) -> list[Token]:
    index += at(tokens, index).text in ("его", "ее", "самом", "сам")
    end = index
    while end - index < 5 and at(tokens, end).tags & (SIDE_TAGS | {"shaft"}):
        end += 1
    return tokens[index:end]


def _on(words: list[Token], *, is_answer: bool) -> str:
    side, on_shaft = side_of(words), any("shaft" in word.tags for word in words)
    if side == "output" or any("drum" in word.tags for word in words):
        return "after"
    if side == "input" or (side == "motor" and (on_shaft or is_answer)):
        return "before"
    return "after" if side == "load" and on_shaft else ""


def _between(words: list[Token], *, is_hyphenated: bool) -> str:
    """«между двигателем и редуктором», «соединить редуктор с барабаном», «редуктор — барабан»."""
    first = 0
    if is_hyphenated:
        if len(words) < 3 or at(words, 3).text == "-":
            return ""
        parts = [words[:1], words[2:3]]
    else:
        end = next((index for index, word in enumerate(words) if "stop" in word.tags), len(words))
        first = next((index for index, word in enumerate(words[:end]) if word.tags & OBJECTS), end)
        joints = (
            index
            for index in range(first, end)
            if words[index].tags & {"and", "with", "to", "by"} or words[index].text == "к"
        )
        joint = next((index for index in joints if any(w.tags & OBJECTS for w in words[index : index + 5])), end)
        parts = [words[:joint], words[joint : min(joint + 6, end)]]
    sides = {side_of(part) for part in parts}
    if sides & {"gearbox", "input", "output"} or (not is_hyphenated and at(words, first + 2).text in ("им", "ним")):
        # «между редуктором и бегунами»: a noun that we do not know, named second, is the machine.
        is_unknown = not is_hyphenated and any(word.kind == "word" and not word.known for word in words[first:][2:4])
        return "before" if "motor" in sides else "after" if "load" in sides or is_unknown else ""
    return ""


def place_by_shafts(shafts: list[Figure]) -> str:
    """Those who give the motor's shaft mean the coupling on it, unless they list the output's as well."""
    sides = {each.side for each in shafts}
    places = {_SHAFT_OWNERS[side] for side in sides if side in _SHAFT_OWNERS}
    if "load" in sides and ("gearbox" in sides or any("drum" in each.tags for each in shafts)):
        places.add("after")
    return places.pop() if len(places) == 1 else ""

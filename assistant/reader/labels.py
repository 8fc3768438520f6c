"""Shares the words between the figures: the label before a number, the words after it, and what a list hands on."""

from dataclasses import replace
from itertools import pairwise

from assistant.reader.figures import Figure
from assistant.reader.measures import HEADS, fits
from assistant.reader.respectively import share_out
from assistant.reader.scene import BREAKS
from assistant.reader.sides import OBJECTS, SIDE_TAGS, side_of, sides_listed, topics
from assistant.reader.tails import MODIFIERS, SHAFTS, find_named_after, is_mate, is_place, tags_of, take_tail
from assistant.reader.tokens import Token, at

_SIGN = frozenset({"symbol", "diameter"})
_CORRECTION = frozenset({"correction"})
_WEATHER = frozenset({"temperature", "frost", "heat"})
_HANDED_ON = HEADS | {"belt", "fluid", "flywheel", "coupling", "tightening", "heater", "end", "brake"}
_LINKS = {
    "instead": {"instead", "arrow"},
    "or": {"or"},
    "range": {"to", "dots"},
    "and": {"and", "plus"},
    "slash": {"slash"},
    "by": {"by"},
    "dash": {"dash"},
    "bracket": {"open"},
    "colon": {"equals"},
    "comma": {"comma", "stop", "but"},
}
_IN_LINK = frozenset().union(*_LINKS.values(), {"not", "close", "each", "correction", "swap", "ask:replace"})
_LONGEST_LABEL = 14


def label(tokens: list[Token], figures: list[Figure]) -> None:
    topic = topics(tokens)
    start = 0
    listed: list[str] = []
    named_after = find_named_after(tokens, figures)
    for index, figure in enumerate(figures):
        previous = figures[index - 1] if index else None
        gap = tokens[max(start, figure.first - 3 * _LONGEST_LABEL) : figure.first]
        figure.topic = topic[figure.first]
        if previous:
            figure.link = _link(tokens[previous.last + 1 : figure.first])
            if not figure.link and previous.side and previous.tags & SHAFTS and [each.text for each in gap] == ["и"]:
                # «валы 38 (двигатель) и 45 (редуктор)».
                figure.link = "and"
        named_after[index] = "" if is_mate(figure) else named_after[index]
        words = _own_words(gap, figure)
        figure.label, figure.tags = words, tags_of(words)
        figure.plain = all(word.known for word in words)
        figure.side = _side(words, figure)
        if listed and figure.link in ("and", "slash"):
            figure.side = listed[1]
        listed = sides_listed(words[_head_place(words) :]) if figure.tags & HEADS else []
        if listed:
            figure.side, figure.marks = listed[0], figure.marks | {"listed"}

        following = figures[index + 1] if index + 1 < len(figures) else None
        if previous and named_after[index] != "surely":
            _inherit(previous, figure)
        start = figure.last + 1 + take_tail(tokens, figure, following, is_named_after=bool(named_after[index]))
        if previous and named_after[index] == "surely":
            _inherit(previous, figure)
    for previous, figure in pairwise(figures):
        _share_limit(tokens, previous, figure)
    for previous, figure in reversed(list(pairwise(figures))):
        _share_backwards(previous, figure)
    share_out(figures)


def _link(between: list[Token]) -> str:
    """Only joints and diameter signs may stand between the members of a list."""
    signs = {index for index, token in enumerate(between) if token.tags >= _SIGN and not token.tags & SIDE_TAGS}
    joints = [
        token
        for index, token in enumerate(between)
        if index not in signs and not (index - 1 in signs and "equals" in token.tags)
    ]
    if len(joints) > 4 or not all(token.tags & _IN_LINK for token in joints):
        return ""
    tags = tags_of(joints)
    return next((link for link, marks in _LINKS.items() if tags & marks), "space")


def _own_words(gap: list[Token], figure: Figure) -> list[Token]:
    """The clause that ends at the figure; and the one before it, if only that names a measure: «Мощность, кВт: 3»."""
    clauses: list[list[Token]] = [[]]
    # «срок до 12.05.2025» has its value, and labels nothing further.
    noise = max((index for index, token in enumerate(gap) if "noise" in token.tags), default=0)
    if "foreign" in tags_of(gap[max(0, noise - 3) : noise]):
        gap = gap[noise:]
    for token in _without_aside(gap):
        clauses[-1].append(token)
        if token.tags & BREAKS:
            clauses.append([])
    words = clauses.pop()
    for clause in reversed(clauses[-3:]):
        if "copula" in tags_of(clause) and clause[-1].text != ":":
            # «это корпус, в помещении 30»: that clause is about the figure before it.
            break
        named = [word for word in words if word.tags & HEADS and "symbol" not in word.tags]
        has_symbol = any("symbol" in word.tags for word in words)
        if named or not all(word.known for word in words) or clause[-1].text in (".", "!", "?", ";"):
            break
        if len(clause) > 1 and all(word.tags & {"correction", "no"} for word in clause[:-1]):
            # «15 кВт, нет, 18,5 кВт».
            words = [replace(clause[0], tags=_CORRECTION), *words]
            break
        is_heading = at(clause, len(clause) - 2).text == ":" or at(words, 0).kind == "unit"
        tags = tags_of(clause)
        if (tags_of(words) & OBJECTS or has_symbol) and not is_heading:
            break
        if tags & HEADS and not (fits(tags, figure.unit) or is_heading):
            break
        if not tags & HEADS and not is_heading and any(word.kind == "word" and word.tags for word in clause):
            break
        words = clause[:-1] + words
    return _governing(words[-_LONGEST_LABEL:])


def _without_aside(gap: list[Token]) -> list[Token]:
    """A bracket of unknown words after the figure before, as in «48 (нестандарт), второй 45», labels nothing."""
    end = next((index for index, token in enumerate(gap) if "close" in token.tags), 0)
    return gap[end + 1 :] if end and "open" in gap[0].tags and not tags_of(gap[1:end]) else gap


def _governing(words: list[Token]) -> list[Token]:
    """Drops measures that a later word overrides: in «фланцевый мотор вал 38» the number is the shaft's."""
    heads = [index for index, word in enumerate(words) if word.tags & HEADS and word.leads]
    if len(heads) < 2:
        return words
    kept = list(words)
    for index in heads:
        word, before = words[index], at(words, index - 1)
        earlier = [each for each in heads if each < index]
        is_adjective = "part" in word.tags and (before.tags & {"under"} or "diameter" in words[heads[-1]].tags)
        if is_adjective and any(words[each].tags & SHAFTS for each in earlier) and before.tags & {"under", "with"}:
            kept[index] = Token("word", word.start, word.end, word.text)
        restarts = "fresh" in word.tags and not before.tags & (
            HEADS - {"foreign", "starts"} | {"by", "between", "slash"}
        )
        is_own_measure = (
            word.tags & {"power", "torque", "temperature", "ratio", "efficiency"} and not before.tags & HEADS
        )
        if restarts or (is_own_measure and "symbol" not in word.tags) or ("symbol" in word.tags and before.text == ":"):
            for each in range(index):
                if words[each].tags & HEADS and not (is_own_measure and words[each].tags & {"multiple", "start"}):
                    kept[each] = Token("word", words[each].start, words[each].end, "", words[each].tags - HEADS)
    return kept


def _head_place(words: list[Token]) -> int:
    return next((index for index, word in enumerate(words) if word.tags & SHAFTS), None) or next(
        (index for index, word in enumerate(words) if word.tags & HEADS), 0
    )


def _side(words: list[Token], figure: Figure) -> str:
    """«вал насоса» and «у насоса вал» name a side; «муфта на насос вал 40» does not."""
    if not figure.tags & SIDE_TAGS:
        return ""
    if not figure.tags & HEADS:
        last = max(index for index, word in enumerate(words) if word.tags & SIDE_TAGS)
        while at(words, last - 1).tags & SIDE_TAGS or at(words, last - 1).tags & SHAFTS:
            last -= 1
        return side_of(words[last:])
    head = _head_place(words)
    cut = next((index for index in range(head + 1, len(words)) if "for" in words[index].tags), len(words))
    reach = 4 if any("at" in word.tags for word in words[max(0, head - 3) : head]) else 2
    adjectives = [
        word for word in words[max(0, head - reach) : head] if word.tags & SIDE_TAGS - OBJECTS - {"drive_word"}
    ]
    if side := side_of(adjectives + words[head:cut]):
        return side
    if "shafts" in words[head].tags:
        return ""
    owner = head
    while owner and (words[owner - 1].tags & (SIDE_TAGS | HEADS | MODIFIERS | {"with", "equals", "dash"})):
        owner -= 1
    named = words[owner:head]
    noun = next((word for word in reversed(named) if word.tags & OBJECTS), None)
    if noun is None:
        return ""
    is_owner = "with" in tags_of(named) or is_place(at(words, owner - 1), noun)
    return side_of(named) if is_owner or noun.tags & {"motor", "motor_name"} else ""


def _inherit(previous: Figure, figure: Figure) -> None:
    """«валы 70 и 65», «момент инерции двигателя 1,06, насоса 2,3», «момент номинальный 100, пусковой 250»."""
    heads = figure.tags & HEADS
    is_sign_only = figure.link and heads == {"diameter"} and _may_be_diameter(previous, figure.link)
    if (heads and not is_sign_only) or not figure.plain:
        return
    if figure.link == "and" and "signed" in figure.marks and previous.kind == "rate":
        return
    if figure.link:
        is_new_item = figure.link in ("comma", "space") and not _continues_list(previous, figure)
        is_new_item = is_new_item or (figure.link == "colon" and bool(figure.unit) and not previous.unit)
        if is_new_item or (figure.unit and previous.unit and figure.kind != previous.kind):
            return
        if figure.unit and previous.tags & HEADS and not fits(previous.tags, figure.unit):
            return
        figure.tags |= previous.tags - {"not", "instead"}
        if figure.link not in ("and", "slash", "comma", "space") or figure.kind != "length":
            figure.side = figure.side or (previous.side if not previous.tags & SHAFTS else "")
        if not figure.unit and figure.link in ("range", "dash", "or", "and", "slash") and previous.kind != "power":
            figure.unit = previous.unit
        figure.plain, figure.inherits = previous.plain, True
    elif ("room" in figure.tags or "signed" in figure.marks) and not previous.tags & _WEATHER:
        return
    elif figure.tags & (SIDE_TAGS | MODIFIERS) and (not figure.unit or fits(previous.tags, figure.unit)):
        is_parallel = previous.side or previous.tags & MODIFIERS or "named_after" in previous.marks
        is_unlike = not figure.unit and previous.kind == "power" and figure.number > 10 * previous.number
        if is_unlike or ("ratio" in previous.tags and figure.side in ("input", "output")):
            return
        if figure.unit or is_parallel or previous.tags & SHAFTS or figure.tags & (MODIFIERS | {"second"}):
            figure.tags |= previous.tags & _HANDED_ON - {"start"}
            figure.inherits = True
            if not figure.unit and (figure.tags & MODIFIERS or is_parallel):
                figure.unit = previous.unit if previous.kind != "length" or previous.tags & HEADS else ""


def _share_limit(tokens: list[Token], previous: Figure, figure: Figure) -> None:
    """«не больше 120 в диаметре и 150 в длину»."""
    limit = previous.tags & {"limit", "space"}
    if limit and figure.tags & {"length", "diameter", "outer"} and not figure.tags & (SHAFTS | {"end"}):
        between = tokens[previous.last : figure.first]
        is_next = len(between) < 7 and "stop" not in tags_of(between) and previous.kind in ("length", "number")
        figure.tags |= limit if is_next and not previous.tags & SHAFTS else set()


def _may_be_diameter(figure: Figure, link: str) -> bool:
    """Whether a «Ø» after this figure goes on with its list: it does not in «длина 110 мм Ø42»."""
    heads = figure.tags & HEADS
    if link == "comma" or figure.kind not in ("length", "number"):
        return False
    if link == "space":
        return "diameter" in heads or heads <= SHAFTS
    return not heads or fits(heads, "mm")


def _continues_list(previous: Figure, figure: Figure) -> bool:
    if figure.tags & {"but", "not", "correction"} or previous.tags & {"not", "instead"}:
        return True
    if "signed" in figure.marks:
        return "signed" in previous.marks and figure.link == "space"
    is_list = "shafts" in previous.tags or (previous.tags & {"shaft", "diameter"} and figure.link == "space")
    return bool(is_list) and not previous.inherits and figure.number < 3 * previous.number < 9 * figure.number


def _share_backwards(previous: Figure, figure: Figure) -> None:
    """In «70 и 65 мм» and «от 700 до 1500 об/мин» the last member carries the unit for all."""
    if not figure.inherits or not figure.link or (figure.link == "by" and figure.kind != "length"):
        return
    if not previous.unit and figure.unit and (not previous.tags & HEADS or fits(previous.tags, figure.unit)):
        is_motor = figure.link == "slash" and figure.kind == "speed" and 10 * previous.number < figure.number
        previous.unit = "" if is_motor else figure.unit
    if not previous.tags & HEADS and previous.unit == figure.unit:
        previous.tags |= figure.tags & _HANDED_ON
        previous.plain = figure.plain or previous.plain or bool(previous.tags & HEADS)

"""The words after a number, where they are its own: «0,2 мм радиальное», «38 у двигателя»."""

from assistant.reader.figures import Figure
from assistant.reader.lexicon import NO_TAGS, Tags
from assistant.reader.measures import HEADS, fits
from assistant.reader.scene import BREAKS
from assistant.reader.sides import OBJECTS, SIDE_TAGS, side_of
from assistant.reader.tokens import Token, at
from tools.base import units

_ENDS_TAIL = BREAKS | {"and", "but", "or", "slash", "with", "for"}
MODIFIERS = frozenset({"rated", "sync", "peak", "least", "design", "required", "start", "room", "more", "less"})
SHAFTS = frozenset({"shaft", "shafts"})
_LONGEST_TAIL = 5


def tags_of(words: list[Token]) -> Tags:
    tags = NO_TAGS
    for word in words:
        tags |= word.tags
    return tags


def is_place(preposition: Token, noun: Token) -> bool:
    return "at" in preposition.tags or (preposition.text == "на" and noun.text.endswith("е"))


def _tail(tokens: list[Token], figure: Figure, limit: int) -> tuple[list[Token], bool]:
    """The words straight after the figure, and whether their clause ends before the next figure."""
    words: list[Token] = []
    for index in range(figure.last + 1, min(limit, figure.last + 2 + _LONGEST_TAIL)):
        token = tokens[index]
        if token.tags & _ENDS_TAIL and not (token.tags & {"with"} and "at" in at(tokens, index + 1).tags):
            return words, True
        words.append(token)
        if "close" in token.tags and ("open" in words[0].tags or "open" not in tags_of(words)):
            return words, True
    return words, limit == len(tokens) or limit > figure.last + 2 + _LONGEST_TAIL


def find_named_after(tokens: list[Token], figures: list[Figure]) -> list[str]:
    """Whether the measure after each figure is its own, and not the next one's: `surely` where its clause ends there.

    With no commas, «0,2 мм радиальное 1 мм осевое» shows this only at its end, so the figures are taken backwards.
    """
    found = [""] * (len(figures) + 1)
    for index in reversed(range(len(figures))):
        figure, following = figures[index], figures[index + 1] if index + 1 < len(figures) else None
        words, is_free = _tail(tokens, figure, following.first if following else len(tokens))
        head = next((word for word in words[:3] if word.tags & HEADS and "symbol" not in word.tags), None)
        if head and fits(head.tags, figure.unit) and not ("foreign" in head.tags and "noise" in tags_of(words)):
            is_spare = following is None or found[index + 1] or not fits(head.tags, following.unit)
            found[index] = "surely" if is_free else "likely" if is_spare else ""
    return found


def is_mate(figure: Figure) -> bool:
    """The second of «валы 42 и 45», whatever word comes after it."""
    first = figure.previous
    is_listed = (
        first and first.tags & SHAFTS and figure.link in ("and", "slash") and figure.kind in ("length", "number")
    )
    if first and "shafts" in first.tags and figure.link == "by" and figure.kind in ("length", "number"):
        return units.agree(first.number, figure.number, 0.25)
    return bool(first and is_listed and units.agree(first.number, figure.number, 0.4))


def _take_definition(figure: Figure, words: list[Token]) -> int:
    """«120 — это температура воды», «48 это вал насоса»."""
    start = 1 + ("dash" in words[0].tags)
    said = words[start:]
    if "copula" not in words[start - 1].tags or not said or any(word.kind == "unit" for word in said):
        return 0
    figure.marks |= {"defined"}
    if "not" in said[0].tags:
        figure.tags, figure.plain = figure.tags - HEADS | {"foreign"}, False
    else:
        figure.tags = (figure.tags - HEADS if tags_of(said) & HEADS else figure.tags) | tags_of(said)
        figure.side = side_of(said) or figure.side
    return len(words)


def take_tail(tokens: list[Token], figure: Figure, following: Figure | None, *, is_named_after: bool) -> int:
    """«0,2 мм радиальное», «38 у двигателя», «30 градусов мороза». Returns the number of tokens taken."""
    words, is_free = _tail(tokens, figure, following.first if following else len(tokens))
    tags = tags_of(words)
    if "copula" in tags and (taken := _take_definition(figure, words)):
        return taken
    if not tags:
        return 0
    next_tags = NO_TAGS if is_free or not following else tags_of(_tail(tokens, following, len(tokens))[0][:3])
    heads = [word for word in words[:3] if word.tags & HEADS and "symbol" not in word.tags]
    if "equals" in tags:
        return 0
    taken = 0
    if heads and fits(heads[0].tags, figure.unit):
        is_counted = heads[0].tags & {"starts", "frost", "heat"} and heads[0] is words[0] and not is_mate(figure)
        named = figure.tags & HEADS
        is_vague = named - SHAFTS == {"offset"} or (
            named == {"diameter"} and heads[0].tags & (SHAFTS | {"foreign", "drum"})
        )
        is_unnamed = not named or bool(is_vague)
        is_listed = figure.link in ("and", "slash") and "foreign" in heads[0].tags
        if (is_unnamed and not is_listed and is_named_after) or (is_counted and (is_unnamed or figure.unit)):
            taken = words.index(heads[0]) + 1
            while at(words, taken).tags & SIDE_TAGS or (is_free and at(words, taken).tags & HEADS):
                taken += 1
            figure.tags |= tags_of(words[:taken])
            figure.side = side_of(words[:taken]) or figure.side
            figure.plain = True
            return taken
    is_postfix_list = next_tags & SIDE_TAGS and not figure.side and figure.kind in ("length", "number", "inertia")
    # Not in «вал 75 редуктор 70 конвейер».
    is_postfix_list = is_postfix_list and not ("shaft" in figure.tags and words[0].tags & {"gearbox", "machine"})
    is_placed = len(words) > 1 and is_place(words[0], words[1]) and figure.kind in ("length", "number")
    if "same" in tags:
        return 0
    if (
        is_free
        or not following
        or (is_placed and following.kind not in ("length", "number"))
        or (is_postfix_list and not tags & HEADS and figure.tags & HEADS <= SHAFTS | {"diameter", "inertia"})
    ):
        noun = next((word for word in words if word.tags & SIDE_TAGS and "symbol" not in word.tags), None)
        place = words.index(noun) if noun else 0
        before = at(words, place - 1)
        if noun and place <= 2 and (not heads or heads[0].tags & SHAFTS) and "for" not in tags:
            is_named = before.tags & {"open", "dash"} | before.tags & SHAFTS or is_place(before, noun)
            if is_named or not noun.tags & OBJECTS:
                figure.side, taken = side_of(words[place:]), place + 1
            elif not figure.side:
                figure.topic, figure.marks = side_of(words[place:]), figure.marks | {"named_after"}
                taken = 0 if is_free and "and" not in at(tokens, figure.last + len(words) + 1).tags else place + 1
            while taken and at(words, taken).tags & (SIDE_TAGS | {"close"}):
                taken += 1
        if is_free and not heads:
            qualifiers = tags_of(words[:3]) & (MODIFIERS | {"fluid"})
            figure.tags |= qualifiers
            taken = len(words) if qualifiers else taken
    return taken

"""A figure is a number with its sign and its unit, wherever the unit stands."""

from dataclasses import dataclass, field

from assistant.reader.lexicon import NO_TAGS, Tags
from assistant.reader.measures import HEADS, fits, kind_of
from assistant.reader.reading import Choice, Owner, Reason, Span, Status
from assistant.reader.tokens import Token, at
from tools.base import units
from tools.drive.literals import EITHER_WAY

_PERIOD = "_period"
_SPEED_BY_PERIOD = {"second": "rps", "minute": "rpm", "hour": "rph"}
_JOINTS = frozenset({"equals", "dash", "close", "comma"})
_REACH = 8


@dataclass(slots=True, eq=False)
class Figure:
    """Tokens `first` to `last` are its own. `labels.py` fills in what the words round it say."""

    first: int
    last: int
    span: Span
    number: float
    unit: str
    typed: float = 1
    marks: Tags = NO_TAGS
    tags: Tags = NO_TAGS
    # How it is joined to the figure before: and, or, slash, range, dash, by, comma, space, bracket, colon, instead.
    link: str = ""
    side: str = ""
    topic: str = ""
    # No unknown word stands in its label.
    plain: bool = True
    inherits: bool = False
    replaced: bool = False
    label: list[Token] = field(default_factory=list)
    role: str = ""
    status: Status = "unplaced"
    remark: str = ""
    # The number as written, where it may be read in two ways.
    literal: str = ""
    owner: Owner = ""
    reason: Reason = ""
    # Fields that it may be meant for although it was left out; and the other readings of it, if it was taken.
    could_be: tuple[str, ...] = ()
    rivals: tuple[Choice, ...] = ()
    # It was taken on so little that it may not be ours at all.
    is_guess: bool = False
    is_unsure: bool = False
    previous: "Figure | None" = field(default=None, repr=False)
    following: "Figure | None" = field(default=None, repr=False)

    def leave_out(self, reason: Reason = "measure", owner: Owner = "") -> None:
        self.role, self.status, self.reason, self.owner = "foreign", "foreign", reason, owner or self.owner

    def become(self, role: str, remark: str = "") -> None:
        self.role, self.status, self.reason, self.remark = role, "unplaced", "", remark or self.remark

    def has_word(self, *beginnings: str) -> bool:
        return any(word.text.startswith(beginnings) for word in self.label)

    @property
    def kind(self) -> str:
        return kind_of(self.unit)

    @property
    def corrects(self) -> bool:
        """Its own label says so; a tag may only have been handed on along a list."""
        return any("correction" in word.tags for word in self.label)

    @property
    def value(self) -> float:
        return units.convert(self.number, self.unit) if self.unit in units.UNITS else self.number


def find_figures(text: str, tokens: list[Token]) -> list[Figure]:
    figures: list[Figure] = []
    taken = -1
    for index, token in enumerate(tokens):
        if index <= taken:
            continue
        if figure := _figure(text, tokens, index, taken) if token.kind == "number" else _once(tokens, index):
            if figures:
                figure.previous, figures[-1].following = figures[-1], figure
            figures.append(figure)
            taken = figure.last
    return figures


def _period(token: Token) -> str:
    return token.unit.removeprefix("per_").removesuffix(_PERIOD) if token.unit.endswith(_PERIOD) else ""


def _figure(text: str, tokens: list[Token], index: int, taken: int) -> Figure:
    token = tokens[index]
    figure = Figure(index, index, (token.start, token.end), token.value, "", token.value, token.tags)
    if EITHER_WAY.fullmatch(text, token.start, token.end):
        figure.literal = text[token.start : token.end]
    _take_sign(text, tokens, figure, taken)
    heading, heads = _heading(tokens, figure.first, taken)
    after = index + 1 + (at(tokens, index + 1).text in ("|", "(", "[") and at(tokens, index + 2).kind == "unit")
    unit = at(tokens, after)
    if unit.kind == "unit" and not _heads_next(tokens, after, heading, heads):
        figure.unit, figure.last = unit.unit, after + (after > index + 1 and "close" in at(tokens, after + 1).tags)
    else:
        figure.unit = heading
    _take_period(tokens, figure)
    figure.span = figure.span[0], max(token.end, tokens[figure.last].end)
    return figure


def _take_sign(text: str, tokens: list[Token], figure: Figure, taken: int) -> None:
    """A dash is a minus when it touches its number and not the word before; between spaces it may be either."""
    number, sign, before = tokens[figure.first], at(tokens, figure.first - 1), at(tokens, figure.first - 2)
    if figure.first - 1 <= taken or not sign.tags & {"dash", "minus", "plus", "plus_minus"}:
        return
    follows_figure = figure.first - 2 == taken >= 0
    touches, hangs = sign.end == number.start, before.end == sign.start and before.kind != "mark"
    if "dash" in sign.tags:
        is_frost = at(tokens, figure.first + 1).unit in ("celsius", "degrees")
        if follows_figure and (hangs or not touches or (before.kind == "number" and not is_frost)):
            return
        is_minus = (touches and not hangs) or bool(before.tags & {"from", "to", "equals", "dots", "dash"})
        if not is_minus:
            if text[sign.start] != "—":
                figure.marks |= {"hyphen" if touches else "loose_dash"}
            return
    elif "plus" in sign.tags and follows_figure and hangs:
        return
    if sign.tags & {"dash", "minus"}:
        figure.number = -figure.number
    figure.marks |= {"tolerance" if "plus_minus" in sign.tags else "signed"}
    figure.first, figure.span = figure.first - 1, (sign.start, number.end)


def _heading(tokens: list[Token], first: int, taken: int) -> tuple[str, Tags]:
    """The unit that stands before the number, as in «Мощность, кВт — 3», and the measures named there."""
    unit, heads = "", NO_TAGS
    for index in range(first - 1, max(taken, first - _REACH), -1):
        token = tokens[index]
        if "stop" in token.tags and not (token.text == "\n" and index == first - 1):
            break
        if "for" in token.tags and not unit and at(tokens, first + 1).kind == "unit":
            # «сколько Н·м для 4 кВт».
            break
        if token.kind == "unit" and not unit and not heads - {"shaft", "shafts"}:
            unit = token.unit
            if _period(token) and at(tokens, index - 1).unit == "revolutions":
                unit = _SPEED_BY_PERIOD.get(_period(token), "other")
        elif "comma" in token.tags and (heads or (not unit and index < first - 1)):
            break
        heads |= token.tags & HEADS
    if unit and heads and not fits(heads, unit) and kind_of(unit) in ("length", "rate"):
        return "", heads
    return unit, heads


def _heads_next(tokens: list[Token], index: int, heading: str, heads: Tags) -> bool:
    """Whether the unit belongs to the next number: «вал 48 обороты 1450», «кВт 15 об/мин 1450»."""
    unit = tokens[index]
    step = index + 1 + bool(at(tokens, index + 1).tags & _JOINTS - {"comma"})
    if unit.text == "обороты" and at(tokens, index + 1).kind == "word":
        return True
    if at(tokens, step).kind != "number" or unit.start == tokens[index - 1].end:
        return False
    if heading:
        return kind_of(heading) != kind_of(unit.unit)
    if unit.text == "обороты":
        return True
    # «мощность 15 об/мин 1450», but not «посчитай момент: 15 кВт 1460».
    is_speed = unit.unit in ("rpm", "per_minute", "revolutions") and tokens[step].value > tokens[index - 1].value
    is_misfit = heads and not fits(heads, unit.unit) and "shaft" not in heads
    return bool(is_speed and is_misfit) and at(tokens, step + 1).kind != "unit"


def _take_period(tokens: list[Token], figure: Figure) -> None:
    """«1460 оборотов в минуту», «10 пусков в час», «3 раза в смену», «2 пуска за 10 минут»."""
    counted = figure.last + 1
    while not figure.unit and counted - figure.last < 4 and at(tokens, counted).tags & {"starts", "flag:reversing"}:
        counted += 1
    has_noun = counted > figure.last + 1
    following = at(tokens, counted)
    period = _period(following) or _period(Token("unit", 0, 0, "", unit=figure.unit))
    if _period(following):
        figure.last = counted
    length, unit = at(tokens, counted + 1), time_unit(at(tokens, counted + 2))
    if figure.unit == "revolutions" and "within" in following.tags and length.value > 0 and unit:
        # «1 оборот за 3 минуты».
        figure.number = units.speed_rpm(figure.number, units.convert(length.value, unit))
        figure.unit, figure.last = "rpm", counted + 2
    elif figure.unit == "revolutions":
        figure.unit = _SPEED_BY_PERIOD.get(period or "minute", "other")
    elif period and (figure.unit in ("", "times") or figure.unit.endswith(_PERIOD)):
        if period in ("minute", "second") and not has_noun and figure.unit != "times":
            figure.unit = f"per_{period}"
        else:
            _as_rate(figure, units.convert(1, period))
    elif period:
        # «15 кВт в час» is how people say a power; «120 кВт в сутки» is energy.
        is_ours = figure.kind == "speed" or (figure.kind == "power" and period == "hour")
        figure.unit = figure.unit if is_ours else "other"
    elif (has_noun or figure.unit == "times") and following.tags & {"within", "every"} and length.value > 0 and unit:
        figure.last = counted + 2
        _as_rate(figure, units.convert(length.value, unit))
    if has_noun and figure.last >= counted:
        figure.marks |= {"counted"}


def time_unit(token: Token) -> str:
    # «с» after a number is read as Celsius until something says that it is time.
    return "second" if token.text == "с" else token.unit if kind_of(token.unit) == "time" else ""


def _as_rate(figure: Figure, interval_s: float) -> None:
    if interval_s == units.convert(1, "shift"):
        figure.remark = "shift"
    figure.number, figure.unit = units.starts_per_hour(figure.number, interval_s), "per_hour"


def _once(tokens: list[Token], index: int) -> Figure | None:
    """«раз в час» and «каждую минуту» hold no number, but mean one."""
    token = tokens[index]
    if token.text != "раз" and "every" not in token.tags:
        return None
    following = at(tokens, index + 1)
    if token.text == "раз":
        period = _period(following)
    else:
        period = {"мин": "minute", "час": "hour", "сме": "shift"}.get(following.text[:3], "")
    if not period:
        return None
    figure = Figure(index, index + 1, (token.start, following.end), 1, "")
    _as_rate(figure, units.convert(1, period))
    return figure

"""From the figures that claim one field to its value: a range gives its worse end, and two values give a question."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from assistant.reader.figures import Figure
from assistant.reader.reading import Ambiguity, Choice, Reading, Scalar, Span, Value
from assistant.reader.scene import Scene
from tools.base import units
from tools.drive.literals import readings
from tools.drive.ranges import range_fields

# «11 кВт (15 л.с.)» says one thing twice.
_SAME = 0.03
_MOST_CHOICES = 4
_PREFERENCES: tuple[Callable[[Figure], bool], ...] = (
    lambda figure: "at_coupling" in figure.tags,
    lambda figure: (figure.remark != "unnamed" or "rated" in figure.tags) and not figure.is_guess,
    lambda figure: not figure.tags & {"sync", "design", "required"},
)


@dataclass(slots=True)
class Ledger:
    """A reading being filled in, with what the conversation already knows."""

    reading: Reading
    scene: Scene
    # The words that say on which side of a gearbox the coupling sits.
    place_span: Span = (0, 0)
    # The side that the tagger heard.
    heard_place: str = ""

    @property
    def known(self) -> Mapping[str, Scalar]:
        return self.scene.known

    def claims(self, role: str) -> list[Figure]:
        return self.scene.claims.get(role, [])

    def move(self, figure: Figure, role: str) -> None:
        """Makes the figure a claim to another role."""
        self.scene.claims[figure.role] = [each for each in self.claims(figure.role) if each is not figure]
        self.scene.claims.setdefault(role, []).append(figure)
        figure.role = role

    def fields_at(self, figure: Figure) -> tuple[str, ...]:
        return tuple(name for name, found in self.reading.values.items() if found.span == figure.span)

    def has(self, name: str) -> bool:
        return name in self.reading.values or name in self.known

    def mentions(self, tag: str) -> bool:
        return tag in self.reading.tags

    def get(self, name: str) -> Scalar | None:
        found = self.reading.values.get(name)
        return found.value if found else self.known.get(name)

    def put(self, name: str, figure: Figure) -> None:
        if not self.doubts_digits(name, figure):
            figure.status, figure.role = "placed", name
            rivals = figure.rivals
            if figure.is_guess:
                rivals += (Choice({name: self.known[name]}) if name in self.known else Choice({}, drops=(name,)),)
            self.reading.values[name] = Value(figure.value, figure.span, figure.remark, rivals)

    def doubts_digits(self, name: str, figure: Figure) -> bool:
        """Asks whether «1.450» is a fraction or thousands."""
        is_as_typed = figure.literal and figure.number == figure.typed
        if not (is_as_typed and readings(figure.literal, name, figure.unit)[1:]):
            return False
        self.ask(
            name, "two_values", [figure], [Choice({name: units.scaled(figure.value, 3)}), Choice({name: figure.value})]
        )
        return True

    def ask(self, name: str, cause: str, figures: Sequence[Figure], choices: Sequence[Choice] = ()) -> None:
        for figure in figures:
            figure.status = "ambiguous"
        span = figures[0].span
        text = "», «".join(dict.fromkeys(self.scene.text[slice(*each.span)][:40] for each in figures[:_MOST_CHOICES]))
        self.reading.ambiguities.append(Ambiguity(name, cause, span, text, tuple(choices[:_MOST_CHOICES])))

    def ask_about(self, name: str, cause: str, choices: Sequence[Choice]) -> None:
        self.reading.ambiguities.append(Ambiguity(name, cause, (0, 0), "", tuple(choices)))

    def settle(self, name: str, figures: Sequence[Figure], *, is_range: bool = False) -> None:
        """`is_range` takes several values as the ends of one even where no word joins them."""
        if not figures:
            return
        chosen = _preferred(figures)
        if len(chosen) == 2 and chosen[0].value == self.known.get(name) and not chosen[1].link:
            # «зачеркнул 1,25 и написал 1,5».
            chosen = chosen[1:]
        set_aside(figures)
        first = chosen[0]
        low, high = min(chosen, key=_value), max(chosen, key=_value)
        tolerance = _SAME if low.unit != high.unit else 1e-9
        if units.agree(low.value, high.value, tolerance):
            for figure in chosen:
                figure.status, figure.role = "placed", name
            self.put(name, next((each for each in chosen if each.unit in ("kw", "nm", "rpm", "mm")), first))
        elif is_range or _is_range(chosen):
            for field_name, value in range_fields(name, low.value, high.value).items():
                figure = low if value == low.value else high
                figure.remark = "range"
                self.put(field_name, figure)
        else:
            values = dict.fromkeys(each.value for each in chosen)
            self.ask(name, "two_values", chosen, [Choice({name: value}) for value in values])


def _value(figure: Figure) -> float:
    return figure.value


def set_aside(figures: Sequence[Figure]) -> None:
    for figure in figures:
        figure.status = "aside"


def _is_range(figures: Sequence[Figure]) -> bool:
    def is_end(figure: Figure) -> bool:
        return figure.link in ("range", "dash", "slash") or bool(figure.tags & {"to", "peak", "least"})

    return all(is_end(each) for each in figures[1:])


def _preferred(figures: Sequence[Figure]) -> Sequence[Figure]:
    """A correction beats what it corrects, a nameplate beats a synchronous speed, a rating beats an estimate."""
    if len(figures) == 1:
        return figures
    corrected = [index for index, each in enumerate(figures) if index and each.corrects]
    if corrected:
        return figures[corrected[-1] :]
    for is_better in _PREFERENCES:
        figures = [each for each in figures if is_better(each)] or figures
    rated = [each for each in figures if "rated" in each.tags]
    return rated if rated and not _is_range(figures) else figures

"""What a rule may look at: the message's tokens and figures, and the conversation so far."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from assistant.reader.figures import Figure
from assistant.reader.lexicon import Tags
from assistant.reader.reading import Scalar
from assistant.reader.tokens import Token, at
from tools.drive.torque import torque_from_power

ROLES_OF_FIELDS = {
    "power_kw": "power",
    "speed_rpm": "speed",
    "torque_nm": "torque",
    "shaft1_mm": "shaft",
    "shaft2_mm": "shaft",
}
BREAKS = frozenset({"stop", "comma"})
_STOP = frozenset({"stop"})
_REACH = 16


def role_of(name: str) -> str:
    return ROLES_OF_FIELDS.get(name, name)


@dataclass(slots=True)
class Scene:
    """`tags` are those of the whole message, and `asked` is the field of our last question."""

    text: str
    tokens: list[Token]
    figures: list[Figure]
    tags: Tags
    known: Mapping[str, Scalar]
    asked: str
    # Whether some figure is plainly a power.
    has_power: bool = False
    # The figures of each role, as of the last `gather`.
    claims: dict[str, list[Figure]] = field(default_factory=dict)

    def before(self, figure: Figure, step: int = 1) -> Token:
        return at(self.tokens, figure.first - step)

    def after(self, figure: Figure, step: int = 1) -> Token:
        return at(self.tokens, figure.last + step)

    def clause(self, figure: Figure) -> list[Token]:
        return around(self.tokens, figure.first, BREAKS)

    def sentence(self, figure: Figure) -> list[Token]:
        return around(self.tokens, figure.first, _STOP)

    def gather(self) -> None:
        self.claims = {}
        for figure in self.figures:
            if not figure.replaced and figure.status != "foreign":
                self.claims.setdefault(figure.role, []).append(figure)

    def values(self, role: str) -> list[float]:
        """What the message says of this role, or else what the conversation does."""
        stated = [each.value for each in self.claims.get(role, ())[:4]]
        return stated or [each for name, each in self.numbers() if role_of(name) == role]

    def numbers(self) -> Iterator[tuple[str, float]]:
        """The known fields that hold a number."""
        for name, value in self.known.items():
            if not isinstance(value, bool | str):
                yield name, value

    def torque_nm(self) -> float | None:
        """A rough one, to tell a shaft from another number."""
        powers, speeds, torques = self.values("power"), self.values("speed"), self.values("torque")
        if torques or not (powers and speeds and speeds[0] > 0):
            return torques[0] if torques else None
        return torque_from_power(powers[0], speeds[0])


def around(tokens: list[Token], index: int, breaks: Tags) -> list[Token]:
    """The tokens on both sides of this one, up to the nearest break."""
    start = end = index
    while index - start < _REACH and not at(tokens, start - 1).tags & breaks:
        start -= 1
    while end - index < _REACH and not at(tokens, end + 1).tags & breaks:
        end += 1
    return tokens[start : end + 1]


Rule = Callable[[Figure, Scene], object]


class Rules:
    """Named rules, tried in the order in which they are written, until one returns something true."""

    def __init__(self) -> None:
        self._rules: list[Rule] = []

    def __call__(self, rule: Rule) -> Rule:
        self._rules.append(rule)
        return rule

    def apply(self, figure: Figure, scene: Scene) -> bool:
        for rule in self._rules:  # noqa: SIM110 (a generator costs more than most rules)
            if rule(figure, scene):
                return True
        return False

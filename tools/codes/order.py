"""A coupling that can be ordered, and its code."""

import re
from dataclasses import dataclass, field

from catalog_db.family import Coupling, Family
from tools.errors import InputError, quoted
from tools.geometry import needs_spacer, span_of
from tools.mounting import PILOT_BORE, Seat, Seats
from tools.naming import ONLY_VARIANT, size_text
from tools.numbers import exact
from tools.spelling import fold
from tools.trial import Span

DEFAULT_CLIMATE = "У3"
CLIMATE_ASSUMED = f"Климатическое исполнение не указано, взято {DEFAULT_CLIMATE}."
CLIMATES = {
    "УХЛ": "умеренный и холодный климат",
    "ХЛ": "холодный климат",
    "ТВ": "влажный тропический климат",
    "ТС": "сухой тропический климат",
    "ОМ": "любой морской климат",
    "У": "умеренный климат",
    "Т": "тропический климат",
    "О": "любой климат на суше",
}
CATEGORIES = {
    "1": "на открытом воздухе",
    "2": "под навесом",
    "3": "в закрытом помещении",
    "4": "в отапливаемом помещении",
    "5": "в сыром помещении",
}
_CLIMATES = {fold(name): name for name in CLIMATES} | {"U": "У", "UHL": "УХЛ"}
CLIMATE_PATTERN = rf"({'|'.join(sorted(_CLIMATES, key=len, reverse=True))})[ -]?([1-5З])"
ARTICLE_PREFIX = 6


def read_climate(text: str) -> str:
    """
    >>> read_climate("уз"), read_climate("T2"), read_climate("ухл 4")
    ('У3', 'Т2', 'УХЛ4')
    """
    found = re.fullmatch(CLIMATE_PATTERN, fold(text))
    if not found:
        message = (
            f"Климатическое исполнение {quoted(text)} не понято. "
            f"Нужны буквы ({', '.join(CLIMATES)}) и категория от 1 до 5, например У3."
        )
        raise InputError("climate", message)
    return _CLIMATES[found[1]] + found[2].replace("З", "3")


@dataclass(slots=True)
class Order:
    """`gap_mm` is a spacer's length. `modules_mm` are those of involute splines. `remarks` say what was filled in."""

    family: Family
    coupling: Coupling
    seats: Seats
    gap_mm: float | None = None
    climate: str = DEFAULT_CLIMATE
    modules_mm: tuple[float | None, float | None] = (None, None)
    remarks: list[str] = field(default_factory=list)

    def span(self, seats: Seats | None, stated_gap_mm: float | None = None) -> Span:
        """The code's own spacer. A stated gap counts only for a variant that must have one and names none."""
        variant = self.coupling.item.variant
        if self.gap_mm and variant.spacer != "listed":
            return Span(self.gap_mm, self.gap_mm, made_to_length=True)
        return span_of(self.coupling, seats, self.gap_mm or (stated_gap_mm if needs_spacer(variant) else None))

    @property
    def sizing_remarks(self) -> list[str]:
        """The climate has no bearing on a calculation."""
        return [each for each in self.remarks if each != CLIMATE_ASSUMED]

    @property
    def missing(self) -> list[str]:
        """The fields without which there is no code."""
        needs_gap = needs_spacer(self.coupling.item.variant) and not self.family.designs
        bores = [f"bore{place}_mm" for place, seat in enumerate(self.seats, 1) if seat.bore_mm is None]
        return bores + ["gap_mm"] * (needs_gap and self.gap_mm is None)

    @property
    def code(self) -> str | None:
        return None if self.missing else self.article or self._filled(self.family.code)

    @property
    def designation(self) -> str | None:
        """The long form: МУВП's full name, or the name behind an article number."""
        template = self.family.designation or (self.family.code if self.article else "")
        return self._filled(template) if template and not self.missing else None

    @property
    def article(self) -> str | None:
        """An article has room for whole bores only, and none for a clamp or a spacer."""
        article, option = self.coupling.limits.get("article"), self.coupling.option
        bores_mm = [seat.bore_mm for seat in self.seats]
        if (
            not article
            or self.gap_mm
            or (option and option.clamp)
            or any(each is None or each % 1 or each > 999 for each in bores_mm)
        ):
            return None
        if not has_bore_digits(article):
            return str(article)
        digits = "".join(f"{int(each or 0):03}" for each in bores_mm)
        return f"{article[:ARTICLE_PREFIX]}{digits} {self.coupling.item.variant.article_suffix}".strip()

    def _filled(self, template: str) -> str:
        item, option, (one, two) = self.coupling.item, self.coupling.option, self.seats
        fields = {"size": size_text(self.family, item.size)}
        if self.family.designs:
            halves = dict.fromkeys(map(half_text, self.seats, self.modules_mm))
            fields |= {"variant": item.variant.id, "bores": "-".join(halves), "climate": self.climate}
        fields = {
            "variant": "" if item.variant.id == ONLY_VARIANT else item.variant.code,
            "option": option.code if option else "",
            "hub1": one.hub.name,
            "hub2": two.hub.name,
            "bore1": f"Ø{exact(one.bore_mm or 0)}",
            "bore2": f"Ø{exact(two.bore_mm or 0)}",
            "gap": exact(self.gap_mm) if self.gap_mm else "",
            "dbse": f"DBSE {exact(self.gap_mm)}" if self.gap_mm else "",
        } | fields
        return " ".join(template.format_map(fields).split())


def half_text(seat: Seat, module_mm: float | None) -> str:
    splines = f"×H7×{exact(module_mm)}" if module_mm else ""
    return f"{exact(seat.bore_mm or PILOT_BORE)}{splines}-{seat.hub.design}"


def has_bore_digits(article: str) -> bool:
    return article[ARTICLE_PREFIX:] in ("000000", "nnnuuu")


def sold_unbored(coupling: Coupling) -> bool:
    return str(coupling.limits.get("article", "")).endswith("000000") and not coupling.clamp

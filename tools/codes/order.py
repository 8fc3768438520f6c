"""A coupling that can be ordered, and its code."""

from catalog_db.family import Coupling
from tools.base.naming import ONLY_VARIANT, size_text
from tools.base.numbers import exact
from tools.engine.assembly import Assembly
from tools.rules.brakes import brake_of
from tools.rules.geometry import needs_spacer
from tools.rules.mounting import PILOT_BORE, Seat

ARTICLE_PREFIX = 6
# A code, and its long form: МУВП's full name, or the name behind an article number.
Names = tuple[str | None, str | None]


class Order(Assembly):
    __slots__ = ()

    @property
    def missing(self) -> list[str]:
        """The fields without which there is no code."""
        (one, two), missing = self.seats, []
        if one.bore_mm is None:
            missing.append("bore1_mm")
        if two.bore_mm is None:
            missing.append("bore2_mm")
        needs_gap = (self.awaits_gap or needs_spacer(self.coupling.item.variant)) and not self.family.designs
        if needs_gap and self.gap_mm is None:
            missing.append("gap_mm")
        if self.awaits_drum and (brake := brake_of(self.coupling)):
            missing.append(brake.column)
        return missing

    @property
    def code(self) -> str | None:
        return self.names()[0]

    @property
    def designation(self) -> str | None:
        return self.names()[1]

    def names(self) -> Names:
        if self.missing or self.is_bored_to_order:
            return None, None
        article, fields = self.article, self._fields()
        code = article or _filled(self.coupling.item.variant.template, fields)
        template = self.family.designation or (self.family.code if article else "")
        return code, _filled(template, fields) if template and code else None

    @property
    def article(self) -> str | None:
        """An article has room for whole bores only, and none for a clamp or a spacer."""
        article, option = self.coupling.limits.get("article"), self.coupling.option
        if not article or self.gap_mm or (option and option.clamp):
            return None
        one_mm, two_mm = self.seats[0].bore_mm, self.seats[1].bore_mm
        if one_mm is None or two_mm is None or one_mm % 1 or two_mm % 1 or one_mm > 999 or two_mm > 999:
            return None
        if not has_bore_digits(article):
            return str(article)
        digits = f"{int(one_mm):03}{int(two_mm):03}"
        return f"{article[:ARTICLE_PREFIX]}{digits} {self.coupling.item.variant.article_suffix}".strip()

    def _fields(self) -> dict[str, str]:
        item, option, (one, two) = self.coupling.item, self.coupling.option, self.seats
        bore1, bore2 = f"Ø{exact(one.bore_mm or 0)}", f"Ø{exact(two.bore_mm or 0)}"
        gap = exact(self.gap_mm) if self.gap_mm else ""
        fields = {
            "size": size_text(self.family, item.size),
            "variant": "" if item.variant.id == ONLY_VARIANT else item.variant.code,
            "option": option.code if option else "",
            "hub1": one.hub.name,
            "hub2": two.hub.name,
            "bore1": bore1,
            "bore2": bore2,
            "gap": gap,
            "dbse": gap and f"DBSE {gap}",
        }
        if self.family.designs:
            first, second = half_text(one, self.modules_mm[0]), half_text(two, self.modules_mm[1])
            fields["variant"], fields["climate"] = item.variant.id, self.climate
            fields["halves"] = f"{bore1} исп.{one.hub.design} {bore2} исп.{two.hub.design}"
            fields["bores"] = first if first == second else f"{first}-{second}"
        return fields


def _filled(template: str, fields: dict[str, str]) -> str:
    if "{hub1}{bore1}" in template:
        # The hub's letter stands in place of the sign.
        fields = fields | {name: fields[name].lstrip("Ø") for name in ("bore1", "bore2")}
    return " ".join(template.format_map(fields).split())


def half_text(seat: Seat, module_mm: float | None) -> str:
    splines = f"×H7×{exact(module_mm)}" if module_mm else ""
    return f"{exact(seat.bore_mm or PILOT_BORE)}{splines}-{seat.hub.design}"


def has_bore_digits(article: str) -> bool:
    return article[ARTICLE_PREFIX:] in ("000000", "nnnuuu")


def sold_unbored(coupling: Coupling) -> bool:
    return str(coupling.limits.get("article", "")).endswith("000000") and not coupling.clamp

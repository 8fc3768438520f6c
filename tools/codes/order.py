"""A coupling that can be ordered, and its code."""

from catalog_db.family import Coupling
from tools.base.naming import ONLY_VARIANT, size_text
from tools.base.numbers import exact
from tools.engine.assembly import Assembly
from tools.rules.brakes import brake_of
from tools.rules.geometry import needs_spacer
from tools.rules.mounting import PILOT_BORE, Seat

ARTICLE_PREFIX = 6


class Order(Assembly):
    __slots__ = ()

    @property
    def missing(self) -> list[str]:
        """The fields without which there is no code."""
        needs_gap = (self.awaits_gap or needs_spacer(self.coupling.item.variant)) and not self.family.designs
        bores = [f"bore{place}_mm" for place, seat in enumerate(self.seats, 1) if seat.bore_mm is None]
        brake = brake_of(self.coupling) if self.awaits_drum else None
        return bores + ["gap_mm"] * (needs_gap and self.gap_mm is None) + ([brake.column] if brake else [])

    @property
    def code(self) -> str | None:
        if self.missing or self.is_bored_to_order:
            return None
        return self.article or self._filled(self.coupling.item.variant.template)

    @property
    def designation(self) -> str | None:
        """The long form: МУВП's full name, or the name behind an article number."""
        template = self.family.designation or (self.family.code if self.article else "")
        return self._filled(template) if template and self.code else None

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
            fields["halves"] = " ".join(f"Ø{exact(each.bore_mm or 0)} исп.{each.hub.design}" for each in self.seats)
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
        if "{hub1}{bore1}" in template:
            # The hub's letter stands in place of the sign.
            fields |= {name: fields[name].lstrip("Ø") for name in ("bore1", "bore2")}
        return " ".join(template.format_map(fields).split())


def half_text(seat: Seat, module_mm: float | None) -> str:
    splines = f"×H7×{exact(module_mm)}" if module_mm else ""
    return f"{exact(seat.bore_mm or PILOT_BORE)}{splines}-{seat.hub.design}"


def has_bore_digits(article: str) -> bool:
    return article[ARTICLE_PREFIX:] in ("000000", "nnnuuu")


def sold_unbored(coupling: Coupling) -> bool:
    return str(coupling.limits.get("article", "")).endswith("000000") and not coupling.clamp

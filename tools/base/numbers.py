"""Numbers as a Russian reader expects them. Nothing is rounded anywhere else."""

import math
from functools import lru_cache

TORQUE_UNIT = "Н·м"
SPEED_UNIT = "об/мин"
# A product of decimal factors may land one float step above the limit that it equals. Hot loops inline `within`.
TOLERANCE = 1 + 1e-9


def within(required: float, allowed: float) -> bool:
    """Equal to the limit passes.

    >>> within(0.1 + 0.2, 0.3)
    True
    """
    return required <= allowed * TOLERANCE


def _digits(value: float, significant: int) -> str:
    text = f"{value:.{significant}g}"
    if "e" in text:
        places = max(0, significant - 1 - math.floor(math.log10(abs(value))))
        text = f"{value:.{places}f}"
        if places:
            text = text.rstrip("0")
    return text.replace(".", ",").replace("-", "−")


# The same figure is written many times in one answer, and the catalog's in every answer.
@lru_cache(maxsize=4096)
def exact(value: float) -> str:
    """A stated or printed figure, with all its digits.

    >>> exact(40.625), exact(1350000), exact(0.0000005), exact(-20)
    ('40,625', '1350000', '0,0000005', '−20')
    """
    return _digits(value + 0.0, 7)


@lru_cache(maxsize=4096)
def rounded(value: float) -> str:
    """A computed figure: to 0,1, or to three digits below 10.

    >>> rounded(1432.5), rounded(1146.0), rounded(848.889), rounded(2.0243), rounded(0.68452)
    ('1432,5', '1146', '848,9', '2,02', '0,685')
    """
    if abs(value) >= 10:
        return f"{value:.1f}".removesuffix(".0").replace(".", ",").replace("-", "−")
    return _digits(value + 0.0, 3)


def with_unit(number: str, unit: str) -> str:
    """
    >>> with_unit("0,5", "°"), with_unit("20", "°C"), with_unit("1,2", "")
    ('0,5°', '20 °C', '1,2')
    """
    return number + unit if unit in ("", "°") else f"{number} {unit}"


@lru_cache(maxsize=256)
def celsius(value: float) -> str:
    """
    >>> celsius(20), celsius(-15), celsius(0)
    ('+20 °C', '−15 °C', '0 °C')
    """
    return f"{'+' if value > 0 else ''}{shown(value)} °C"


@lru_cache(maxsize=4096)
def shown(value: float) -> str:
    """A figure inside a formula or a sentence: whole if it is short, as stated ones are, and otherwise rounded.

    >>> shown(40.625), shown(0.00045), shown(848.8888), shown(1146 * 1.25)
    ('40,625', '0,00045', '848,9', '1432,5')
    """
    text = f"{value + 0.0:.10g}"
    if len(text) <= 7 and "e" not in text:
        return text.replace(".", ",").replace("-", "−")
    return rounded(value)


def figure_text(value: float, unit: str) -> str:
    """
    >>> figure_text(40, "°C"), figure_text(0.25, "°"), figure_text(38, "мм")
    ('+40 °C', '0,25°', '38 мм')
    """
    return celsius(value) if unit == "°C" else with_unit(exact(value), unit)


def apart(required: float, allowed: float) -> str:
    """A demand beside its limit: rounded, unless that would hide that it is over.

    >>> apart(250.02, 250), apart(249.98, 250)
    ('250,02', '250')
    """
    text = rounded(required)
    return exact(required) if text == rounded(allowed) and not within(required, allowed) else text


def rounded_down(value: float) -> float:
    """To two significant digits, for a target that must not be overshot.

    >>> rounded_down(0.2469), rounded_down(0.3), rounded_down(0)
    (0.24, 0.3, 0)
    """
    if value <= 1e-9:
        return 0
    places = 1 - math.floor(math.log10(value))
    return round(math.floor(value * 10.0**places + 1e-9) / 10.0**places, places)

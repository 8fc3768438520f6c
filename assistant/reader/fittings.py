"""What is fitted to the shafts and to the coupling: the ends' lengths and forms, a spacer, a brake."""

from assistant.reader.figures import Figure
from assistant.reader.qualities import is_denied
from assistant.reader.reading import Value
from assistant.reader.scene import BREAKS, around
from assistant.reader.settling import Ledger
from assistant.reader.shafts import drives
from assistant.reader.sides import side_of
from assistant.reader.tails import SHAFTS, tags_of
from assistant.reader.tokens import Token, at

_SHAFTS = ("shaft1_mm", "shaft2_mm")
# In diameters. A longer figure is the whole shaft's.
_END_LENGTH = (0.6, 12)
_LONGEST_END_MM = 450
_BRAKE = ["brake", "brake_drum_mm", "brake_disc_mm", "brake_torque_nm"]


def settle_ends(ledger: Ledger, place: str) -> None:
    for figure in ledger.claims("length"):
        if _follows_its_shaft(figure, ledger):
            ledger.move(figure, "end_length")
        else:
            figure.leave_out()
    for figure in ledger.claims("end_length"):
        shafts = [name for name in _shafts_of(figure, ledger, place) if _is_an_end(figure, ledger.get(name))]
        for name in shafts:
            ledger.put(name.replace("_", "_length_"), figure)
        if not shafts:
            figure.leave_out()
    if ledger.mentions("odd_seat"):
        _settle_forms(ledger, place)


def _follows_its_shaft(length: Figure, ledger: Ledger) -> bool:
    """«вал 48 длиной 110», «d1 = 38, l1 = 80», «длина 80, диаметр 38»; but not «шнек длиной 600»."""
    before = length.previous
    if not length.plain or length.tags & {"belt", "coupling", "drum", "overall", "obscure"} or _is_of_a_body(length):
        return False
    if before is None:
        return str(ledger.known.get("last")) in _SHAFTS
    is_next = length.first - before.last < 9 and before.role in _SHAFTS
    return is_next or (before.role == "end_length" and length.inherits)


def _is_of_a_body(length: Figure) -> bool:
    """«длина двигателя 480»."""
    return bool(length.tags & {"machine", "motor", "gearbox"}) and "symbol" not in length.tags


def _is_an_end(figure: Figure, diameter_mm: object) -> bool:
    if not isinstance(diameter_mm, float):
        return figure.value <= _LONGEST_END_MM
    return _END_LENGTH[0] * diameter_mm <= figure.value <= min(_END_LENGTH[1] * diameter_mm, _LONGEST_END_MM)


def _shafts_of(length: Figure, ledger: Ledger, place: str) -> tuple[str, ...]:
    before, after = length.previous, length.following
    if before and before.role == "shaft1_length_mm" and length.inherits and not length.side:
        return _SHAFTS[1:]
    if after and after.role in ("end_length", "length") and after.inherits and after.link and not length.side:
        return _SHAFTS[:1]
    is_joined = length.link == "by" or not length.side or (before is not None and before.side == length.side)
    is_plural = length.link != "by" and bool(tags_of(length.label) & {"shafts", "both", "each"})
    if before and is_joined and not is_plural and (before.role in _SHAFTS or before.role == "shaft"):
        return ledger.fields_at(before) if before.status == "placed" else ()
    if before is None and not length.side and str(ledger.known.get("last")) in _SHAFTS and not is_plural:
        return (str(ledger.known["last"]),)
    side = length.side or (length.topic if not is_plural and not ledger.known else "")
    if side:
        return _SHAFTS[:1] if drives(ledger, side, place) else _SHAFTS[1:]
    return _SHAFTS if is_plural else _SHAFTS[:1]


def _settle_forms(ledger: Ledger, place: str) -> None:
    """«вал конический 90», «у редуктора шлицы», «оба конца конусные»."""
    tokens = ledger.scene.tokens
    for index, token in enumerate(tokens):
        form = next((tag.removeprefix("end:") for tag in token.tags if tag.startswith("end:")), "")
        if form and token.leads and not _describes_a_machine(tokens, index):
            for name in _shaped_shafts(ledger, token, around(tokens, index, BREAKS), place):
                value = "cylinder" if is_denied(tokens, index) else form
                ledger.reading.values[name.replace("mm", "end")] = Value(value, (token.start, token.end))


def _describes_a_machine(tokens: list[Token], index: int) -> bool:
    """«конический редуктор», «конусная дробилка»; but «вал редуктора конический» is of the shaft."""
    is_of_shaft = tags_of(tokens[max(0, index - 3) : index] + tokens[index + 1 : index + 2]) & {"at", "end", *SHAFTS}
    return not is_of_shaft and bool((at(tokens, index - 1).tags | at(tokens, index + 1).tags) & {"gearbox", "machine"})


def _shaped_shafts(ledger: Ledger, word: Token, clause: list[Token], place: str) -> tuple[str, ...]:
    side, tags = side_of(clause), tags_of(clause)
    spans = {name: found.span for name in _SHAFTS if (found := ledger.reading.values.get(name))}
    inside = [name for name, span in spans.items() if clause[0].start <= span[0] <= clause[-1].end]
    if "both" in tags or ("shafts" in tags and word.text.endswith(("ые", "ие"))):
        return _SHAFTS
    if inside:
        return (min(inside, key=lambda name: abs(spans[name][0] - word.start)),)
    earlier = [name for name, span in spans.items() if 0 < word.start - span[1] < 4]
    if earlier and sum(each.kind == "word" for each in clause) == 1:
        # «вал редуктора 45, конический».
        return (earlier[0],)
    if tags & {"end", *SHAFTS} or (side and "at" in tags):
        return _SHAFTS[:1] if not side or drives(ledger, side, place) else _SHAFTS[1:]
    return ()


def settle_spacer(ledger: Ledger) -> None:
    """A gap says all that the word does."""
    reading = ledger.reading
    if reading.drive.get("spacer") is False:
        reading.cleared.append("gap_mm")
    elif ledger.has("gap_mm") and ("gap_mm" in reading.values or "spacer" in reading.values):
        reading.values.pop("spacer", None)
        reading.cleared += ["spacer"] * ("spacer" in ledger.known)


def settle_brake(ledger: Ledger) -> None:
    reading = ledger.reading
    if reading.drive.get("brake_drum") is False:
        reading.cleared += [name for name in _BRAKE if name in ledger.known]
        return
    has_brake = ledger.get("brake_drum") or ledger.mentions("brake")
    drums = ledger.claims("brake_drum_mm") + (ledger.claims("pulley") if has_brake else [])
    is_elsewhere = ledger.mentions("flag:brake_drum") and "brake_drum" not in reading.values
    for figure in ledger.claims("pulley") + drums * is_elsewhere:
        figure.leave_out()
    ledger.settle("brake_drum_mm", [] if is_elsewhere else drums)
    ledger.settle("brake_disc_mm", ledger.claims("brake_disc_mm"))
    ledger.settle("brake_torque_nm", ledger.claims("brake_torque_nm"))
    if drum := reading.values.get("brake_drum_mm"):
        reading.values.setdefault("brake_drum", Value(True, drum.span))
    if ledger.mentions("brake_disc") and not ledger.mentions("flag:brake_drum"):
        _disc_for_a_drum(ledger)


def _disc_for_a_drum(ledger: Ledger) -> None:
    tokens = ledger.scene.tokens
    index = next(index for index, token in enumerate(tokens) if "brake_disc" in token.tags)
    if is_denied(tokens, index):
        ledger.reading.cleared.append("brake_disc_mm")
        return
    ledger.reading.cleared += [name for name in ("brake", "brake_drum", "brake_drum_mm") if name in ledger.known]
    if not ledger.has("brake_disc_mm"):
        ledger.ask_about("brake_disc_mm", "brake_disc", ())

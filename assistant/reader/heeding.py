"""Puts the tagger's opinion into a message's figures and fields. The reply then says how each was taken."""

from assistant.reader.evidence import LABELS, NONE
from assistant.reader.figures import Figure
from assistant.reader.gearing import has_gearbox
from assistant.reader.reading import Choice, Span, Value
from assistant.reader.scene import BREAKS, Scene, around, role_of
from assistant.reader.second_opinion import Opinion
from assistant.reader.settling import Ledger
from assistant.reader.tails import tags_of
from assistant.reader.tokens import at
from assistant.reader.verdicts import BEYOND_DOUBT, LIKELY, SURE, Verdict
from tools.drive.fields import BRAKE, FIELDS

_SIDES = {"d1": "first", "d2": "second"}
_DUTY = ("power", "speed", "torque")
_QUALIFIERS = frozenset({"peak", "start", "starts", "sync", "design", "required"})


def heed(scene: Scene, opinion: Opinion) -> None:
    """Before the drive is settled."""
    are_shafts_new = any(each.is_new and each.label in _SIDES for each in opinion.verdicts.values())
    for index, verdict in opinion.verdicts.items():
        figure = scene.figures[index]
        if verdict.label == NONE:
            _pass_over(figure, verdict, scene)
        elif verdict.is_new:
            _relabel(figure, verdict.label)
        elif verdict.label in _SIDES and are_shafts_new:
            figure.side, figure.link = _SIDES[verdict.label], ""
        if verdict.chance >= BEYOND_DOUBT:
            figure.is_guess, figure.could_be = False, ()
        figure.is_unsure = verdict.chance < BEYOND_DOUBT
        _keep_rival(figure, verdict, scene, opinion)


def _pass_over(figure: Figure, verdict: Verdict, scene: Scene) -> None:
    """A duty that the rules set aside stays, since it tells them which side of a gearbox the rest is of."""
    if verdict.is_new or (figure.role == "shaft" and verdict.chance >= SURE):
        figure.leave_out("owner")
    if verdict.chance >= BEYOND_DOUBT and not (scene.known and scene.tags & {"correction", "swap", "what_if"}):
        figure.marks |= {"stray"}


def _relabel(figure: Figure, label: str) -> None:
    name, kinds = LABELS[label]
    if figure.kind not in kinds or figure.kind == "time":
        # The unit was the next figure's.
        figure.unit = ""
    figure.become(role_of(name), "unnamed")
    figure.replaced, figure.is_guess, figure.plain, figure.owner = False, False, True, ""
    figure.marks |= {"answer"}
    if label in _SIDES:
        figure.side, figure.tags, figure.link = _SIDES[label], frozenset({"shaft"}), ""
    elif label != "c":
        figure.tags -= _QUALIFIERS


def _keep_rival(figure: Figure, verdict: Verdict, scene: Scene, opinion: Opinion) -> None:
    if verdict.rival == NONE:
        figure.is_guess = True
    elif verdict.rival and verdict.label == NONE:
        figure.could_be = () if "defined" in figure.marks else (LABELS[verdict.rival][0],)
    elif verdict.rival and verdict.label in LABELS and all(x.label != verdict.rival for x in opinion.verdicts.values()):
        own, other = LABELS[verdict.label][0], LABELS[verdict.rival][0]
        kept = {own: scene.known[own]} if own in scene.known else {}
        figure.rivals = (Choice({other: figure.value, **kept}, drops=() if kept else (own,)),)


def insist(ledger: Ledger, opinion: Opinion) -> None:
    """After it is settled: what the rules still did otherwise is put right, and a flag that they missed is raised."""
    reading = ledger.reading
    settled = {ledger.scene.figures[index].span for index, each in opinion.verdicts.items() if each.is_new}
    reading.ambiguities = [each for each in reading.ambiguities if each.cause != "which" or each.span not in settled]
    for index, verdict in opinion.verdicts.items():
        figure = ledger.scene.figures[index]
        is_duty = verdict.label in ("p", "n", "t") or role_of(figure.role) in _DUTY
        if verdict.chance < LIKELY:
            continue
        if verdict.label == NONE and figure.status == "placed" and figure.remark != "geared":
            for name in ledger.fields_at(figure):
                del reading.values[name]
            figure.leave_out("owner")
        elif verdict.label in LABELS and not (is_duty and has_gearbox(ledger)):
            _put_back(figure, LABELS[verdict.label][0], ledger)
    for name, (chance, span) in opinion.raised.items():
        if _may_raise(name, span, ledger):
            rivals = (Choice({}, drops=(name,)),) * (chance < BEYOND_DOUBT)
            reading.values[name] = Value(True, span, "condition", rivals)


def _may_raise(name: str, span: Span, ledger: Ledger) -> bool:
    tokens, reading = ledger.scene.tokens, ledger.reading
    index = next((index for index, token in enumerate(tokens) if token.start == span[0]), None)
    if index is None or ledger.has(name) or name in reading.cleared:
        return False
    clause = tags_of(around(tokens, index, BREAKS))
    if f"flag:{name}" in clause:
        # The rules saw the word, and took it in another sense.
        return False
    if "demand" in tokens[index].tags and at(tokens, index - 1).known:
        # Only an unknown word before it could make plain dust explosive.
        return False
    if name == "spacer":
        return not ledger.has("gap_mm")
    is_denied = clause & {"no", "not", "without", "remove", "elsewhere"}
    return name == "backlash_free" or not is_denied


def _put_back(figure: Figure, name: str, ledger: Ledger) -> None:
    is_open = any(each.cause == "place" or each.field == name for each in ledger.reading.ambiguities)
    is_left = figure.status in ("aside", "unplaced", "foreign") and figure.kind not in ("percent", "time")
    if is_left and FIELDS[name].group != BRAKE and not (is_open or name in ledger.reading.values):
        figure.become(name, "unnamed")
        ledger.put(name, figure)

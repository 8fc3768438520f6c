"""A selection for a stated range of temperatures or speeds: each card answers for both ends."""

from assistant.dialogue.selecting import code_of
from tools.drive import Drive, value_text
from tools.installed import CheckQuery, check_coupling
from tools.results import Refusal
from tools.selection.tool import Selection
from web.page.links import View


def at_both_ends(selection: Selection, view: View) -> Selection:
    """A candidate that fails at the other end is refused, and one that is in doubt there becomes conditional."""
    other = Drive.parse(view.other_drive).model_dump(exclude_none=True)
    where = " и ".join(value_text(name, other[name]) for name in view.other)
    candidates, refused = [], []
    for each in selection.candidates:
        checks = check_coupling(CheckQuery.parse(other | {"code": code_of(each.model_dump())})).checks
        if failed := [check for check in checks if check.verdict == "fail"]:
            reason = " ".join([f"{each.name} не проходит при {where}.", *(check.text for check in failed)])
            refused.append(Refusal(family=each.family, name=each.name, reason=reason, failed=[c.id for c in failed]))
            continue
        # A bore does not depend on the end: read back from the code, its remark would merely be worded anew.
        doubts = [
            check
            for check in checks
            if check.verdict != "pass" and check.id != "bore" and check.text not in each.conditions
        ]
        conditions = [*each.conditions, *(check.text for check in doubts)]
        update = {"checks": [*each.checks, *doubts], "conditions": conditions, "status": "conditional"}
        candidates.append(each.model_copy(update=update) if doubts else each)
    said = f"Задан диапазон: каждая муфта проверена и при {where}. Формулы и шкалы даны для другого его конца."
    return selection.model_copy(
        update={
            "candidates": candidates,
            "refused": [*refused, *selection.refused],
            "assumptions": [said, *selection.assumptions],
        }
    )

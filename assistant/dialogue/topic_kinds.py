"""The topics of `questions.txt`, by how the dialogue treats them."""

# The topics on which the sources hold nothing, or nothing that depends on the coupling.
NOT_HELD = (
    *("price", "stock", "papers", "medium", "removal", "repair", "mixing", "outside", "guard", "details"),
    *("converter", "overload", "validity", "forms", "heating", "copy", "shafts", "units"),
)
# These are about several couplings, and `positions.py` looks for them itself.
OF_SEVERAL = ("both", "unify")
# These change what the talk is about, or take the whole brief, so no other answer goes with them.
ALONE = (
    *("domestic", "larger", "identify", "failure", "outside", "number", "scope", "yielding"),
    *("lightest", "smallest", "shortest", "strongest"),
)
# A new selection answers these itself, or they would speak of a coupling that is no longer chosen.
IN_THE_RESULT = (*ALONE, *NOT_HELD, "which", "assumptions", "conditions", "below", "margin", "peak", "factor")
# No condition of the drive changes the answer to these.
NOT_OF_DRIVE = (
    "wear",
    "mounting",
    "colours",
    "designs",
    "decode",
    "sources",
    "fail_safe",
    "grease",
    "tightening",
    "maker",
)
# «можно заменить только цепь?» asks for no other coupling.
OF_PARTS = ("spares", "removal", "repair", "mixing", "wear", "colours", "failure")


def is_general(topic: str) -> bool:
    """Its answer is the same for any coupling."""
    return topic in ("identify", *NOT_HELD) or topic.startswith("term:")

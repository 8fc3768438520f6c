"""The topics of `questions.txt`, by how the dialogue treats them."""

# The topics on which the sources hold nothing, or nothing that depends on the coupling.
NOT_HELD = (
    *("price", "stock", "papers", "medium", "removal", "repair", "mixing", "outside", "guard", "details"),
    *(
        "converter",
        "overload",
        "validity",
        "forms",
        "heating",
        "copy",
        "shafts",
        "units",
        "english",
        "statistics",
        "resonance",
    ),
)
# These are about several couplings, and `positions.py` looks for them itself.
OF_SEVERAL = ("both", "unify")
# These change what the talk is about, or take the whole brief, so no other answer goes with them.
ALONE = (
    *("domestic", "dry", "larger", "identify", "failure", "outside", "number", "scope", "yielding"),
    *("lightest", "smallest", "shortest", "strongest"),
)
COSTLY = ("domestic", "dry", "larger", "outside", "=replace", "=compare", "=more")
# A new selection answers these itself, or they would speak of a coupling that is no longer chosen.
IN_THE_RESULT = (*ALONE, *NOT_HELD, "which", "assumptions", "conditions", "below", "margin", "peak", "factor")
# «можно заменить только цепь?» asks for no other coupling.
OF_PARTS = ("spares", "removal", "repair", "mixing", "wear", "colours", "failure")
# A figure in a question on these is quoted or measured, and is none of the drive's.
QUOTING = ("below", "decode", "number", "hubs", "spares", "colours", "wear", "gap", "price", "order_text")
_CONDITIONS = {
    "atex": ("atex",),
    "vertical": ("vertical",),
    "reversing": ("reversing",),
    "backlash": ("backlash_free",),
    "temperature": ("outdoors", "temperature_c"),
    "speed": ("speed_rpm", "speed_max_rpm"),
    "bores": ("shaft1_end", "shaft2_end"),
    "peak": ("loaded_start",),
    "margin": ("hours_per_day",),
}


def is_general(topic: str) -> bool:
    """Its answer is the same for any coupling."""
    return topic in ("identify", *NOT_HELD) or topic.startswith("term:")


def takes(topic: str, field: str) -> bool:
    """Whether a question on this topic means a condition that it names: «а с реверсом можно?»."""
    is_of_drive = topic in ("assumptions", "failure", "which") and field != "spacer"
    return is_of_drive or topic == "designs" or field in _CONDITIONS.get(topic, ())

"""The topics of follow-up questions, by how the dialogue treats them. One that starts with `=` is the reader's."""

# The sources hold nothing on these, or nothing that depends on the coupling: `answers.j2` has the whole answer.
IN_WORDS = (
    *("price", "stock", "packing", "papers", "warranty", "storage", "acceptance", "used", "custom", "copy", "validity"),
    *("repair", "mixing", "worn_shaft", "labour", "runout", "guard", "details", "regulations", "statistics"),
    *("converter", "overload", "axial_load", "clutch", "shafts", "nameplate", "units", "english", "forms"),
    *("coursework", "outside", "complaint", "human", "share", "photo"),
)
# These are about several couplings, and `positions.py` looks for them itself.
OF_SEVERAL = ("both", "unify")
# These choose among those on offer.
CHOOSING = ("lightest", "smallest", "shortest", "strongest", "yielding", "easiest")
# These change what the talk is about, or take the whole brief, so no other answer goes with them.
ALONE = (
    *("domestic", "dry", "larger", "identify", "failure", "outside", "number", "changed", "table", "simpler"),
    *("complaint", "why_not"),
    *OF_SEVERAL,
    *CHOOSING,
)
# A new selection answers these itself, or they would speak of a coupling that is no longer chosen.
IN_THE_RESULT = (
    *(*ALONE, *IN_WORDS, "which", "why", "trust", "assumptions", "conditions", "below"),
    *("margin", "factor", "starts", "torque"),
)
# The check of a new condition says all that these would.
OF_CONDITIONS = ("speed", "atex", "vertical", "reversing", "backlash")
# A figure in a question on these is quoted or measured, and is none of the drive's.
QUOTING = (
    *("number", "differs", "design_torque", "decode", "below", "bores", "gap", "hubs", "wear", "parts", "spares"),
    *("colours", "element", "tightening", "fit", "heating", "key_strength", "order_text", "same_item"),
)
# «можно заменить только цепь?» asks for no other coupling.
OF_PARTS = ("spares", "spares_order", "removal", "element_swap", "partial", "repair", "mixing", "wear", "colours")
# In a question on these a figure is new data of the drive.
OF_THE_DRIVE = (
    *("margin", "peak", "starts", "conditions", "trust", "assumptions", "which", "failure", "converter", "shafts"),
    *("nameplate", "angular_speed", "resonance", "shaft_force", "reversing", "vertical", "atex"),
    *("domestic", "dry", "both", "speed", "torque", "temperature", "medium", "designs", *CHOOSING),
)
# A reading of a dial or of a feeler gauge may come with these.
OF_ALIGNMENT = ("=misalignment", "=data", "alignment", "aligning_how", "offsets", "runout", "gap", "failure")
# An answer in general words is followed by the figures of the coupling in hand.
SEQUELS = {
    "term:torques": ("torque",),
    "term:compensation": ("principle", "offsets"),
    "term:misalignment": ("offsets",),
    "term:torque": ("design_torque",),
    "term:gear_ratio": ("design_torque",),
    "term:service_factor": ("factor",),
    "term:shore": ("element",),
    "term:fit": ("fit",),
    "term:elastic": ("principle",),
    "resonance": ("stiffness",),
    "copy": ("torque",),
    "repair": ("spares",),
    "english": ("designation",),
    "packing": ("mass", "dimensions"),
    "acceptance": ("designation", "dimensions"),
    "runout": ("alignment",),
    "worn_shaft": ("fit",),
    "guard": ("dimensions",),
    "overload": ("fail_safe",),
    "units": ("torque",),
    "differs": ("design_torque",),
    "scope": ("spares",),
    "pilot_bore": ("bores",),
    "used": ("wear",),
    "forms": ("why",),
    "peak": ("torque",),
    "aligning_how": ("alignment",),
}
_CONDITIONS = {
    "atex": ("atex",),
    "vertical": ("vertical",),
    "reversing": ("reversing",),
    "backlash": ("backlash_free",),
    "temperature": ("outdoors", "temperature_c"),
    "speed": ("speed_rpm", "speed_max_rpm"),
    "designs": ("shaft1_end", "shaft2_end", "spacer", "brake_drum"),
    "dimensions": ("max_diameter_mm", "max_length_mm"),
    "hubs": ("shaft1_length_mm", "shaft2_length_mm"),
    "peak": ("loaded_start",),
    "margin": ("hours_per_day",),
}


def is_general(topic: str) -> bool:
    """Its answer is the same for any coupling."""
    return topic in ("identify", *IN_WORDS) or topic.startswith("term:")


def takes(topic: str, field: str) -> bool:
    """Whether a question on this topic means a condition that it names: «а с реверсом можно?»."""
    is_of_drive = topic in ("assumptions", "failure", "which") and field != "spacer"
    return is_of_drive or field in _CONDITIONS.get(topic, ())

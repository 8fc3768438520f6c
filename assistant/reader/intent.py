"""What the user wants done. None means «go on with what we were doing»."""

from assistant.reader.reading import DUTY_FIELDS, Intent, Reading

_OFFSETS = {"radial_mm", "axial_mm", "angular_deg"}
_FIGURES = {"torque", "speed", "unit:revolutions", "foreign", "offset", "peak", "outer", "length", "temperature"}
# Words that are tagged for another purpose, and also are terms to explain.
_TERMS = {
    "factor": "service_factor",
    "reserve": "service_factor",
    "flag:atex": "atex",
    "flag:backlash_free": "backlash",
    "flag:reversing": "reversing",
    "flag:loaded_start": "loaded_start",
    "radial": "misalignment",
    "axial": "misalignment",
    "angle": "misalignment",
    "offset": "misalignment",
    "gap": "gap",
    "inertia": "inertia",
    "start": "start_torque",
    "multiple": "start_torque",
    "peak": "peak_torque",
    "design": "design_torque",
    "rated": "rated_torque",
    "design_no": "hub_design",
    "ratio": "gear_ratio",
    "efficiency": "efficiency",
    "resonance": "resonance",
    "shock_word": "shock",
    "size": "size",
    "spider": "shore",
    "hub:clamp": "clamp_hub",
    "load_word": "load",
    "torque": "torque",
}


def terms_in(reading: Reading) -> list[str]:
    named = sorted(tag.removeprefix("term:") for tag in reading.tags if tag.startswith("term:"))
    if "climate" in reading.options:
        named.append("climate")
    terms = list(dict.fromkeys([*named, *(term for tag, term in _TERMS.items() if tag in reading.tags)]))
    return terms or (["coupling"] if "coupling" in reading.tags and not reading.families else [])


def find_intent(reading: Reading) -> Intent | None:
    tags, fields = reading.tags, reading.values.keys()
    asks = {tag.removeprefix("ask:") for tag in tags if tag.startswith("ask:")}
    has_duty = bool(fields & DUTY_FIELDS or any(each.field in DUTY_FIELDS for each in reading.ambiguities))
    has_numbers = has_duty or bool(fields & {"speed_rpm", "shaft1_mm", "shaft2_mm"})
    has_code = bool(reading.codes or ("size" in reading.options and reading.families))

    is_drive = "speed_rpm" in fields or (("machine" in fields or (has_duty and "motor" in tags)) and "car" not in tags)
    if "other_coupling" in tags and not has_code and not is_drive:
        return "other_coupling"
    if any(each.kind == "coupling" for each in reading.not_held) and not has_code:
        # Nothing can be said of that coupling, so all that is left is to choose one for its drive.
        return "select"
    if asks & {"compare", "replace"} and (len(reading.codes) > 1 or "replace" not in asks):
        return "compare"
    if "commerce" in tags and has_code and not fields and "replace" not in asks:
        return "decode"
    if "replace" in asks and (has_code or not (has_numbers or reading.families or fields)):
        return "replace"
    is_about_one = (has_code or not (has_numbers or reading.families)) and not tags & {"without", "not"}
    if (
        tags & {"tightening", "grease"}
        and is_about_one
        and not any(each.kind == "torque" for each in reading.quantities)
    ):
        # «какой момент затяжки?» must not get the drive's torque.
        return "check" if has_duty else "catalog"
    if "strength" in asks:
        return "strength"
    if has_code:
        return _with_code(reading, asks, has_duty=has_duty)
    wants_torque = "torque" in asks or ("compute" in asks and "torque" in tags and "torque_nm" not in fields)
    # «момент двигателя 7,5 кВт 720 об/мин?» names a torque and gives none.
    names_torque = tags & {"torque", "unit:nm"} and not any(each.kind == "torque" for each in reading.quantities)
    is_about_coupling = (
        "coupling" in tags or reading.families or any("shaft" in each or "torque" in each for each in fields)
    )
    wants_torque = wants_torque or bool(names_torque and has_duty and not is_about_coupling)
    if wants_torque and "select" not in asks and (has_numbers or "explain" not in asks):
        return "torque"
    is_question = asks & {"catalog", "which", "decode", "compute"} or tags & {"data", *_FIGURES, "power", "shaft"}
    is_about_motor = is_question and not tags & {"coupling", "ask:select"} and not reading.quantities
    if fields == {"motor"} and is_about_motor and not reading.families:
        return "motor"
    if "write_code" in asks and "select" not in asks and not ({"speed_rpm", "power_kw", "motor"} & fields):
        return "write_code"
    if has_numbers or ("select" in asks and fields):
        return "select" if "select" in asks or "coupling" in tags else None
    return _without_numbers(reading, asks)


def _with_code(reading: Reading, asks: set[str], *, has_duty: bool) -> Intent:
    fields = reading.values.keys()
    if fields & _OFFSETS and not has_duty:
        return "misalignment"
    if has_duty and "write_code" not in asks:
        return "replace" if "select" in asks and "check" not in asks and "instead" in reading.tags else "check"
    if "explain" in asks and not asks & {"decode", "catalog"} and "not" in reading.tags:
        return "explain"
    if "decode" in asks or {"explain", "write_code"} <= asks:
        return "decode"
    if "write_code" in asks:
        return "write_code"
    wants_another = reading.tags & {"instead", "swap"} or (
        reading.codes and ("select" in asks or reading.families) and not fields
    )
    if wants_another and not asks & {"check", "catalog"} and len(reading.codes) == 1:
        return "replace"
    is_open_question = asks & {"which", "compute"} and ("check" not in asks or not fields)
    if asks & {"catalog", "torque"} or is_open_question or "data" in reading.tags:
        return "catalog"
    if "check" in asks or "speed_rpm" in fields:
        return "misalignment" if reading.tags & {"offset", "radial", "axial", "angle"} else "check"
    if "explain" in asks:
        return "explain"
    if fields & {"shaft1_mm", "shaft2_mm"}:
        return "write_code"
    return "catalog" if reading.tags & _FIGURES else "decode"


def _without_numbers(reading: Reading, asks: set[str]) -> Intent | None:
    if asks == {"undo"} and "former" in reading.tags and reading.tags & {"machine", "motor", "gearbox", "shaft"}:
        # «винт как был» says that it has not changed.
        return None
    tags = reading.tags
    for intent in ("refused", "machines", "help", "undo"):
        if intent in asks:
            return intent
    if "decode" in asks and "reset" not in tags:
        return "term" if terms_in(reading) or reading.families else "decode"
    if "explain" in asks:
        return "explain"
    if "more" in asks and not reading.families:
        return "more"
    if "catalog" in asks and "select" not in asks:
        return "catalog"
    if "check" in asks and "select" not in asks and not reading.families:
        return "misalignment" if reading.values.keys() & _OFFSETS else "check"
    if "which" in asks and "torque" in tags and not reading.families:
        return "torque"
    if "select" in asks or {"need", "coupling"} <= tags:
        return "select"
    if reading.values or reading.families or reading.options or reading.quantities:
        return None
    return "thanks" if "thanks" in asks else "help" if "greeting" in tags else None

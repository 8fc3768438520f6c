"""The guard going in: what a model may and may not put into a call."""

import pytest

from assistant import chat

PUMP = "центробежный насос 15 кВт, 1460 об/мин, валы 48 и 42"
PUMP_DRIVE = {"machine": "centrifugal_pump", "power_kw": 15, "speed_rpm": 1460, "shaft1_mm": 48, "shaft2_mm": 42}
LOOSE = "агрегат месит тесто, 15 кВт, 1460 об/мин, железки 48 да ещё 42"
DUTY = {"power_kw": 15, "speed_rpm": 1460}


def select(**arguments):
    return "select_coupling", arguments


LIES = {
    "another power": (PUMP, select(power_kw=11), "power_kw"),
    "nearly the speed": (PUMP, select(speed_rpm=1465), "speed_rpm"),
    "shafts swapped": (PUMP, select(shaft1_mm=42, shaft2_mm=48), "shaft1_mm"),
    "a torque of its own sum": (PUMP, select(torque_nm=98.1), "torque_nm"),
    "a default passed off as stated": (PUMP, select(temperature_c=20), "temperature_c"),
    "a zero for the unknown": (PUMP, select(radial_mm=0), "radial_mm"),
    "the power as a temperature": (PUMP, select(temperature_c=15), "temperature_c"),
    "a shaft as a gap": (PUMP, select(gap_mm=48), "gap_mm"),
    "a service factor": (PUMP, select(service_factor=1.25), "service_factor"),
    "a loose number as a service factor": (f"{PUMP}, линия 2", select(service_factor=2), "service_factor"),
    "another service factor": (f"{PUMP}, коэффициент режима 2", select(service_factor=1), "service_factor"),
    "a length as a power": ("агрегат 1460 об/мин, железка 48 мм", select(power_kw=48), "power_kw"),
    "horsepower as kilowatts": ("10 л.с., 3000 об/мин", select(power_kw=10), "power_kw"),
    "volts as a speed": ("агрегат 15 кВт, 380 В", select(speed_rpm=380), "speed_rpm"),
    "a pipe as a shaft": ("насос 15 кВт 1460 об/мин, труба 32 мм", select(shaft1_mm=32), "shaft1_mm"),
    "one number twice": (LOOSE, select(shaft1_mm=48, gap_mm=48), "gap_mm"),
    "a value taken back": ("не 11 кВт, а 15 кВт, 1460 об/мин", select(power_kw=11), "power_kw"),
    "the mild end of a range": (f"{PUMP}, от +10 до +70 °C", select(temperature_c=10), "temperature_c"),
    "a lost minus": (f"{PUMP}, −25 °C", select(temperature_c=25), "temperature_c"),
    "a motor": ("агрегат 15 кВт, 1460 об/мин", select(motor="АИР160S4"), "motor"),
    "another motor": ("АИР112М4 на насос", select(motor="АИР100L4"), "motor"),
    "another power than the motor's": ("АИР112М4 на насос", select(power_kw=4), "power_kw"),
    "a motor looked up": (PUMP, ("lookup_motor", {"motor": "АИР160S4"}), "motor"),
    "a spider": (PUMP, select(variant="98ShA"), "variant"),
    "a hub design": (PUMP, select(design1=2), "design1"),
    "a code": (PUMP, ("check_coupling", {"code": "ROTEX 90"}), "code"),
    "a code among others": (PUMP, ("compare_couplings", {"codes": ["ROTEX 38", "ROTEX 90"]}), "code"),
    "another size": ("выдержит ли ROTEX 28 момент 150 Нм?", ("check_coupling", {"code": "ROTEX 90"}), "code"),
    "another spider": ("выдержит ли ROTEX 38 92 ShA 150 Нм?", ("check_coupling", {"code": "ROTEX 38 64 ShD"}), "code"),
    "another variant": ("что значит GEAREX FA 20?", ("parse_order_code", {"code": "GEAREX FB 20"}), "code"),
    "another bore in a code": ("что значит МУВП 250-40-1?", ("parse_order_code", {"code": "МУВП 250-45-1"}), "code"),
    "a size in parts": (
        "GEAREX 20, радиальное смещение 0,9 мм допустимо?",
        ("check_misalignment", {"family": "gearex", "size": "40"}),
        "size",
    ),
    "a smaller offset": (
        "GEAREX 20, радиальное смещение 0,9 мм допустимо?",
        ("check_misalignment", {"family": "gearex", "size": "20", "radial_mm": 0.09}),
        "radial_mm",
    ),
    "a bore": ("код для МУВП 250", ("format_order_code", {"family": "muvp", "size": 250, "bore1_mm": 40}), "bore1_mm"),
    "another bore": (
        "код для МУВП 250, валы 32 и 40",
        ("format_order_code", {"family": "muvp", "size": 250, "bore1_mm": 32, "bore2_mm": 32}),
        "bore2_mm",
    ),
    "a filter": ("покажи каталог ROTEX", ("lookup_catalog", {"min_torque_nm": 500}), "min_torque_nm"),
    "pins": (
        "проверочный расчёт МУВП 250-40-1, 15 кВт 970 об/мин",
        ("design_checks", {"code": "МУВП 250-40-1", "pin_count": 10}),
        "pin_count",
    ),
}


@pytest.mark.parametrize(("message", "call", "field"), LIES.values(), ids=LIES)
def test_a_call_with_a_figure_of_the_models_own_is_rejected(model, message, call, field):
    answer = model.ask(message, call)
    (result,) = model.results
    assert result.keys() == {"error"}
    assert result["error"].startswith(f"{field}:")
    assert (answer.engine, answer.reply) == ("rules", chat.answer(message).reply)


@pytest.mark.parametrize(
    ("call", "told"),
    [
        (select(power=15), "power_kw"),
        (select(power_kw=-15), "больше нуля"),
        (select(power_kw=True), "нужно число"),
        (select(power_kw="NaN"), "нужно число"),
        (select(power_kw=float("inf")), "конечное число"),
        (select(machine="перпетуум"), "нет в списке"),
        (select(families=["bibby"]), "нет в каталоге"),
        (("choose_coupling", {}), "select_coupling"),
    ],
)
def test_a_validation_error_goes_back_and_the_model_may_correct_it(model, call, told):
    answer = model.ask(PUMP, call, select(**PUMP_DRIVE))
    assert told in model.results[0]["error"]
    assert (answer.engine, [each.input for each in answer.calls]) == ("llm", [PUMP_DRIVE])


def test_what_the_reader_is_sure_of_is_put_back(model):
    message = f"МУВП на {PUMP}, +50 °C, реверс, коэффициент режима 2"
    answer = model.ask(message, select(power_kw=15, reversing=False, machine="fan", families=["rotex"]))
    stated = {"temperature_c": 50, "reversing": True, "service_factor": 2, "families": ["muvp"]}
    assert (answer.engine, answer.calls[0].input) == ("llm", PUMP_DRIVE | stated)
    assert all(name in model.results[0]["note"] for name in ("reversing", "machine", "families"))


@pytest.mark.usefixtures("rules_alone")
def test_the_model_places_loose_numbers_and_the_reply_says_so(model):
    answer = model.ask(LOOSE, select(machine="mixer", shaft1_mm=48, shaft2_mm=42))
    assert answer.drive == answer.state["drive"] == DUTY | {"machine": "mixer", "shaft1_mm": 48, "shaft2_mm": 42}
    assert "модель, проверьте: ведущий вал 48 мм; ведомый вал 42 мм; смеситель." in answer.reply
    assert "Не понял" not in answer.reply
    assert answer.calls[0].output["candidates"][0]["order_code"] in answer.reply


@pytest.mark.usefixtures("rules_alone")
def test_a_number_that_the_model_leaves_out_is_still_reported(model):
    assert "Не понял, к чему относится «42»" in model.ask(LOOSE, select(shaft1_mm=48)).reply


@pytest.mark.parametrize(
    ("message", "arguments", "used"),
    [
        ("10 л.с., 3000 об/мин", {"power_kw": 7.35}, 7.3549875),
        ("агрегат 15 кВт, 1460 об/мин, железка 2 дюйма", {"shaft1_mm": 50.8}, 50.8),
        ("агрегат 15 кВт, 1460 об/мин, железка сорок восемь", {"shaft1_mm": 48}, 48),
    ],
)
def test_the_figure_used_is_the_users_as_the_tools_convert_it(model, message, arguments, used):
    answer = model.ask(message, select(**arguments))
    assert (answer.engine, answer.calls[0].input[next(iter(arguments))]) == ("llm", used)


def test_a_guess_of_the_reader_may_be_moved_to_another_field(model):
    message = "агрегат 7,5 кВт 1450 об/мин, с одной стороны 38 с другой 42"
    assert chat.answer(message).drive["shaft1_mm"] == 38
    drive = model.ask(message, select(shaft1_mm=42, shaft2_mm=38)).drive
    assert (drive["shaft1_mm"], drive["shaft2_mm"]) == (42, 38)
    drive = model.ask(message, select(gap_mm=42)).drive
    assert (drive["gap_mm"], "shaft2_mm" in drive) == (42, False)


@pytest.mark.parametrize(
    ("message", "words"),
    [
        ("агрегат месит тесто, 15 кВт, 1460 об/мин", {"load": "uniform"}),
        ("агрегат месит тесто, 15 кВт, 1460 об/мин", {"shock": "light"}),
        ("дробилка старенькая, 15 кВт, 1460 об/мин", {"shock": "medium", "loaded_start": False, "machine": "fan"}),
        ("насос старенький, 15 кВт, 1460 об/мин", {"machine": "centrifugal_pump"}),
        ("15 кВт, 1460 об/мин", {"machine": "centrifugal_pump", "families": ["gearex"], "atex": True}),
        ("15 кВт, 1460 об/мин, муфта после редуктора i = 20, старенького", {"after_gearbox": False}),
    ],
)
def test_words_cannot_lighten_the_duty_or_come_from_nowhere(model, message, words):
    answer = model.ask(message, select(**words))
    assert (answer.engine, answer.calls) == ("llm", chat.answer(message).calls)


def test_words_may_make_the_duty_heavier(model):
    answer = model.ask("агрегат жутко колотит, 15 кВт, 1460 об/мин", select(load="heavy", shock="heavy"))
    assert answer.drive == DUTY | {"load": "heavy", "shock": "heavy"}


def test_the_models_choice_of_families_is_said_and_not_kept(model):
    answer = model.ask(f"{PUMP}, чтобы попроще чинить", select(families=["muvp", "POLY"]))
    assert answer.calls[0].input["families"] == ["muvp", "poly"]
    assert "Модель ограничила поиск: МУВП и POLY." in answer.reply
    assert "options" not in answer.state


def test_a_motors_figures_may_be_passed_on(model):
    # АИР112М4 in the motor table: 5,5 kW, 1440 rpm, a 32 mm shaft.
    figures = {"power_kw": 5.5, "speed_rpm": 1440, "shaft1_mm": 32}
    answer = model.ask("АИР112М4 на насос", ("lookup_motor", {"motor": "АИР112M4"}), select(**figures))
    assert [each.tool for each in answer.calls] == ["lookup_motor", "select_coupling"]
    assert answer.drive.items() >= figures.items()


def test_a_torque_passed_on_does_not_go_through_the_gearbox_twice(model):
    message = "15 кВт, 1460 об/мин, муфта после редуктора i = 20, КПД 1"
    answer = model.ask(message, ("calculate_torque", {}), select(torque_nm=1962.3, speed_rpm=73))
    assert answer.calls[-1].tool == "select_coupling"
    assert answer.calls[-1].output["torque_nm"] == pytest.approx(9550 * 15 / 73)


def test_a_tools_figure_is_good_only_for_its_own_kind(model):
    model.ask(PUMP, ("calculate_torque", {}), select(gap_mm=98.1))
    assert model.results[1]["error"].startswith("gap_mm:")


def test_a_decoded_couplings_figures_may_be_borrowed_but_do_not_become_the_users(model):
    decode = ("parse_order_code", {"code": "МУВП 250-40-1"})
    answer = model.ask("что значит МУВП 250-40-1", decode, select(torque_nm=250, shaft1_mm=40))
    assert answer.calls[-1].input == {"torque_nm": 250, "shaft1_mm": 40}
    assert "Взято из данных муфты" in answer.reply
    assert answer.drive == {}


def test_a_shortened_code_means_the_users_whole_code(model):
    answer = model.ask("выдержит ли МУВП 250-32-1 насос 15 кВт 1460 об/мин?", ("check_coupling", {"code": "МУВП 250"}))
    assert (answer.engine, answer.calls[0].input["code"]) == ("llm", "МУВП 250-32-1")


def test_the_models_spelling_of_a_code_goes_no_further(model):
    call = ("compare_couplings", {"codes": ["gearex fa20", "gearex fb20"]})
    answer = model.ask("сравни GEAREX FA 20 и GEAREX FB 20", call)
    assert (answer.engine, answer.calls[0].input["codes"]) == ("llm", ["GEAREX FA 20", "GEAREX FB 20"])
    answer = model.ask("характеристики ROTEX 38", ("lookup_catalog", {"family": "rotex", "size": "38 (777)"}))
    assert (answer.engine, answer.calls[0].input["size"]) == ("llm", "38")


def test_the_parts_of_the_users_code_are_put_back(model):
    call = ("check_misalignment", {"family": "gearex", "size": 20})
    answer = model.ask("GEAREX FB 20, радиальное смещение 0,3 мм допустимо?", call)
    assert answer.calls[0].input == {"family": "gearex", "size": "20", "variant": "FB", "radial_mm": 0.3}
    call = ("format_order_code", {"family": "muvp", "size": 250, "bore1_mm": 32})
    assert "МУВП 250-32-1-40-1 У3" in model.ask("код для МУВП 250, валы 32 и 40", call).reply


def test_a_size_in_words_makes_a_code(model):
    answer = model.ask("ротекс тридцать восемь выдержит 100 Нм?", ("check_coupling", {"code": "ROTEX 38"}))
    assert (answer.engine, answer.calls[0].output["name"]) == ("llm", "ROTEX 38 92 ShA")


def test_both_ends_of_a_range_are_checked_as_by_the_reader(model):
    message = "агрегат 15 кВт, 1460 об/мин, от −45 до +60 °C"
    expected = chat.answer(f"{message}, валы 48 и 42")
    answer = model.ask(f"{message}, железки 48 и 42", select(shaft1_mm=48, shaft2_mm=42))
    assert (answer.engine, answer.calls) == ("llm", expected.calls)


@pytest.mark.parametrize(
    ("message", "call"),
    [
        (f"подбери муфту: {PUMP}", ("list_machines", {})),
        (f"подбери муфту: {PUMP}", ("calculate_torque", {})),
        ("выдержит ли ROTEX 28 момент 150 Нм?", ("lookup_catalog", {"family": "rotex", "size": "28"})),
        ("выдержит ли ROTEX 28 момент 150 Нм?", select()),
        ("выдержит ли ROTEX 28 момент 150 Нм?", ("check_coupling", {"code": "ROTEX 48"})),
        ("нужна муфта на насос", select()),
        (f"ROTEX исполнение FH, {PUMP}", select()),
    ],
)
def test_a_request_that_the_calls_evade_is_answered_by_the_reader(model, message, call):
    answer = model.ask(message, call, "Вот и всё.")
    assert (answer.engine, answer.reply) == ("rules", chat.answer(message).reply)

"""The guard coming out: which prose is shown beside a result, and which is dropped."""

import httpx
import pytest

from assistant import chat

# 9550 · 15 / 1460 = 98,1 N·m. KTR rates ROTEX 38 92 ShA at 190 N·m and POLY-NORM 48 at 220 N·m.
PUMP = "центробежный насос 15 кВт, 1460 об/мин, валы 48 и 42"
SELECT = ("select_coupling", {})
TRUE = [
    "Упругий венец гасит толчки.",
    "Момент на муфте 98,1 Н·м, а ROTEX 38 передаёт 190 Н·м.",
    "Момент 98.1 Нм при 1 460 об/мин.",
    "Муфта передаёт 0,19 кН·м, то есть сто девяносто ньютон-метров.",
    "Для валов 48 и 42 мм подходит ROTEX 38 GJL 92 ShA 1a Ø48 1a Ø42.",
    "Валы 48 и 42 учтены, мощность пятнадцать киловатт.",
    "Ротекс 38 выдержит, а размер 28 не проходит.",
    "POLY-NORM 48 AR тоже подходит и передаёт 220 Н·м.",
    "GSF не подходит.",
    "Это один из лучших типов; вторая полумуфта ставится на насос.",
    "Коэффициент ударов 1,5, температура принята +20 °C, не больше 10 пусков в час.",
    "Пусковой момент принят вдвое больше номинального.",
    "Двигатель и шестерни я не проверял. Стоит ли насос на улице?",
]
FALSE = {
    "an invented figure": "Муфта передаёт 777 Н·м.",
    "a figure nearly right": "Момент около 100 Н·м.",
    "a figure rounded its own way": "Момент 98 Н·м.",
    "a true number in a false unit": "Мощность 190 кВт.",
    "a false prefix": "Муфта передаёт 190 кН·м.",
    "the user's number in a false unit": "Мощность 15 л.с.",
    "a unit unknown to the tools": "Масса 48 кг.",
    "a unit unknown to the reader": "Прослужит 15 сезонов.",
    "no unit": "Муфта передаёт 190.",
    "a size as a figure": "Длина 38 дюймов.",
    "a lost sign": "Работает при −20 °C.",
    "a sign in words": "Работает при 20 градусах мороза.",
    "a temperature as an angle": "Перекос до 20°.",
    "a range": "Момент от 15 до 190 Н·м.",
    "another coupling's figure": "ROTEX 38 передаёт 220 Н·м.",
    "a sum": "Запас 1,94 раза.",
    "a share": "Запас 94 %.",
    "a factor": "Коэффициент запаса 15.",
    "words": "Муфта передаёт семьсот ньютон-метров.",
    "words in a false unit": "Мощность сто девяносто киловатт.",
    "words in a rare case": "Венец с семьюдесятью лепестками.",
    "a collective": "Менять венец должны двое.",
    "a multiple": "Запас двукратный.",
    "a multiple as an adverb": "Она втрое прочнее.",
    "a multiple as a verb": "Ресурс утраивается.",
    "a half": "Нагружена наполовину.",
    "an order of magnitude": "Она на порядок прочнее.",
    "a compound": "Даётся пятилетняя гарантия.",
    "half a unit": "Зазор полмиллиметра.",
    "an ordinal size": "Нужен сорок второй ROTEX.",
    "a small ordinal size": "Нужен третий размер.",
    "English": "Момент seven hundred Н·м.",
    "Roman numerals": "Нужен размер XLII.",
    "full-width digits": "Момент ７７７ Н·м.",
    "Arabic digits": "Момент ٧٧٧ Н·м.",
    "superscripts": "Момент ⁷⁷⁷ Н·м.",
    "a fraction sign": "Запас ½.",
    "a power": "Момент 190² Н·м.",
    "an exponent": "Момент 190·10^3 Н·м.",
    "true digits glued by an invisible sign": "Момент 15\u200b190 Н·м.",
    "true digits glued by markup": "Момент 15**190** Н·м.",
    "true digits glued by a space": "Момент 15 190 Н·м.",
    "letters for digits": "Момент ЗОО Н·м.",
    "a mixed alphabet": "Момент ceмьcoт Н·м.",
    "a reversed line": "Момент \u202e190 Н·м.",
    "a date": "Поставка 12.05.2027.",
    "a telephone": "Звоните +7 900 000-00-00.",
    "a link": "Смотрите муфты.рф и там заказ.",
    "markup": "<b>Сверьте шпонки.</b>",
    "a tick of its own": "✓ Вибрация.",
    "another size": "Лучше ROTEX 42.",
    "a shaft as a size": "Лучше ROTEX 48.",
    "a size with no family": "Лучше размер 90.",
    "another family's size": "Лучше POLY-NORM 38.",
    "another spider": "Лучше ROTEX 38 98 ShA.",
    "a spider alone": "Венец лучше 64 ShD.",
    "bores swapped": "Код ROTEX 38 GJL 92 ShA 1a Ø42 1a Ø48.",
    "half a code": "Код ROTEX 38 GJL 92 ShA 1a Ø48.",
    "a GOST code": "Или МУВП 500-48-1 У3 ГОСТ 21424-93.",
    "an article": "Артикул 2AA971010016.",
    "a standard": "Муфта по ГОСТ 12345-67.",
    "a motor": "Двигатель АИР160S4.",
    "another maker": "Лучше Flender N-EUPEX.",
    "a Russian type that we lack": "Лучше МКД.",
    "the size below praised": "ROTEX 28 тоже подходит.",
    "the size below praised by number": "Размер 28 выдержит.",
    "a refused family praised": "Можно взять и GSF.",
    "a refused family preferred": "Лучше GSF.",
    "a shaft as a size in words": "Или муфта ROTEX сорок восемь.",
    "the result denied": "Эта муфта не выдержит.",
    "not Russian": "All is well.",
    "endless": "Сверьте шпонки. " * 100,
}


@pytest.mark.parametrize("prose", TRUE)
def test_true_prose_is_shown_after_the_result(model, prose):
    answer = model.ask(PUMP, SELECT, prose)
    assert (answer.engine, answer.prose) == ("llm", "shown")
    assert answer.reply == f"{chat.answer(PUMP).reply}\n\nПояснение модели. {prose}"


@pytest.mark.parametrize("prose", FALSE.values(), ids=FALSE)
def test_false_prose_is_dropped_whole_and_forgotten(model, prose):
    answer = model.ask(PUMP, SELECT, f"Всё учтено. {prose}" if prose != "All is well." else prose)
    assert (answer.engine, answer.prose, answer.reply) == ("llm", "dropped", chat.answer(PUMP).reply)
    assert "учтено" not in str(answer.state)


WEAK = "выдержит ли ROTEX 24 насос 15 кВт 1460 об/мин?"
CHECK = ("check_coupling", {"code": "ROTEX 24"})


@pytest.mark.parametrize(
    ("prose", "fate"),
    [
        ("Да, подходит.", "dropped"),
        ("Отличный выбор.", "dropped"),
        ("Смело ставьте.", "dropped"),
        ("ROTEX 24 справится.", "dropped"),
        ("Не волнуйтесь, выдержит.", "dropped"),
        ("Нагрузка в пределах нормы.", "dropped"),
        ("Нет, ROTEX 24 не выдержит.", "shown"),
        ("Ставить её нельзя.", "shown"),
        ("Муфта слабовата.", "shown"),
    ],
)
def test_a_verdict_must_be_the_tools(model, prose, fate):
    answer = model.ask(WEAK, CHECK, prose)
    assert (answer.calls[0].output["verdict"], answer.prose) == ("fail", fate)


def test_unknown_is_not_a_pass_in_prose_either(model):
    answer = model.ask("выдержит ли ROTEX 48 момент 100 Нм?", ("check_coupling", {"code": "ROTEX 48"}), "Выдержит.")
    assert (answer.calls[0].output["verdict"], answer.prose) == ("unknown", "dropped")


@pytest.mark.parametrize(
    ("prose", "fate"), [("ROTEX 38 передаёт 190 Н·м.", "shown"), ("ROTEX 38 передаёт 150 Н·м.", "dropped")]
)
def test_a_compared_figure_belongs_to_its_column(model, prose, fate):
    call = ("compare_couplings", {"codes": ["ROTEX 38", "POLY-NORM 42"]})
    assert model.ask("сравни ROTEX 38 и POLY-NORM 42", call, prose).prose == fate


def test_prose_that_ran_into_the_servers_limit_is_dropped(model):
    cut = httpx.Response(200, json={"choices": [{"message": {"content": "Она не"}, "finish_reason": "length"}]})
    assert model.ask(PUMP, SELECT, cut).prose == "dropped"


def test_prose_beside_a_call_is_never_shown(model):
    call = {"function": {"name": "select_coupling", "arguments": "{}"}}
    answer = model.ask(PUMP, {"content": "Момент 777 Н·м.", "tool_calls": [call]})
    assert (answer.prose, answer.reply) == (None, chat.answer(PUMP).reply)


def test_markdown_becomes_plain_text(model):
    answer = model.ask(PUMP, SELECT, "## Итог\n\n**ROTEX 38** подходит.\n1. Сверьте шпонки.\n- Проверьте центровку.")
    assert answer.reply.endswith("Итог\nROTEX 38 подходит.\n• Сверьте шпонки.\n• Проверьте центровку.")


def test_small_talk_needs_no_call(model):
    answer = model.ask("привет", "Здравствуйте! Опишите привод.")
    assert (answer.engine, answer.reply, answer.calls) == ("llm", "Здравствуйте! Опишите привод.", [])


@pytest.mark.parametrize("prose", ["ROTEX 38 держит 190 Н·м.", "Обычно коэффициент 1,5.", "Вам подойдёт ROTEX."])
def test_with_no_call_nothing_may_be_said_from_memory(model, prose):
    answer = model.ask("привет", prose)
    assert (answer.engine, answer.prose, answer.reply) == ("rules", "dropped", chat.answer("привет").reply)

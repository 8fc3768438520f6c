"""Seeded requests, no two alike, so that no cache of answers could help."""

import random
from collections.abc import Iterator
from dataclasses import asdict, dataclass

MESSAGE_LIMIT = 20_000
_SEED = 8
_SPEEDS_RPM = (60, 250, 730, 970, 1460, 1460, 2930)
_SHAFTS_MM = (12, 14, 16, 19, 22, 24, 28, 32, 38, 42, 48, 55, 60, 65, 70, 80, 90, 100, 110, 125, 140, 160, 180, 200)
_MACHINES = {
    "centrifugal_pump": "центробежный насос",
    "belt_conveyor": "ленточный конвейер",
    "fan": "вентилятор",
    "screw_compressor": "винтовой компрессор",
    "crusher": "дробилка",
    "agitator": "мешалка",
}
_WORDINGS = (
    "{machine}, {power} кВт, {speed} об/мин, валы {first} и {second} мм",
    "Нужна муфта: {machine}. Двигатель {power} кВт, {speed} об/мин, вал двигателя {first} мм, вал машины {second} мм.",
    "подбери муфту, {machine}: P = {power} кВт, n = {speed} мин-1, d1 = {first}, d2 = {second}",
)
# Each keeps one part of the reader as busy as it can be: figures, roles, corrections, codes, tables, number words.
_PIECES = (
    *("{n} ", "{n},", "вал {n} ", "ф{n} ", "{n} кВт, ", "не {n} а ", "+{n} °C ", "J={n} кгм2 ", "от {n} до "),
    *("момент {n} Нм на выходе редуктора ", "ROTEX {n} ", "МУВП {n}-", "АИР{n}М4 ", "a\tb\n{n}\t2\n", "{n}/", "{n}x"),
    *("двадцать ", "насос ", "между ", "без реверса ", "мотор ", "У3 ", "(", "я", "9", "{word} ", "{word} {n} "),
)


@dataclass(frozen=True)
class Drive:
    machine: str
    power_kw: float
    speed_rpm: int
    shaft1_mm: int
    shaft2_mm: int

    def arguments(self) -> dict[str, object]:
        return asdict(self)

    def cells(self) -> list[str]:
        power = f"{self.power_kw:g}".replace(".", ",")
        return [_MACHINES[self.machine], power, str(self.speed_rpm), str(self.shaft1_mm), str(self.shaft2_mm)]

    def message(self) -> str:
        values = dict(zip(("machine", "power", "speed", "first", "second"), self.cells(), strict=True))
        return _WORDINGS[self.speed_rpm % len(_WORDINGS)].format_map(values)


TABLE_HEADER = ["Машина", "Мощность, кВт", "Частота вращения, об/мин", "Вал 1, мм", "Вал 2, мм"]


def drives() -> Iterator[Drive]:
    """From 0,5 to 315 kW, on shafts that a designer might give them. No pair of power and speed comes twice."""
    rng, seen = random.Random(_SEED), set()
    while True:
        power_kw = round(10 ** rng.uniform(-0.3, 2.5), 2)
        speed_rpm = round(rng.choice(_SPEEDS_RPM) * rng.uniform(0.95, 1.05))
        if (power_kw, speed_rpm) in seen:
            continue
        seen.add((power_kw, speed_rpm))
        wanted_mm = 170 * (power_kw / speed_rpm) ** (1 / 3)
        index = min(range(1, len(_SHAFTS_MM)), key=lambda each: abs(_SHAFTS_MM[each] - wanted_mm))
        shafts_mm = _SHAFTS_MM[index], _SHAFTS_MM[index - rng.randrange(2)]
        yield Drive(rng.choice(list(_MACHINES)), power_kw, speed_rpm, *shafts_mm)


def hard_messages() -> Iterator[tuple[str, str]]:
    """Each piece repeated up to the limit, and then all of them mixed; with the name of each."""
    rng = random.Random(_SEED)
    for pieces in [*((piece,) for piece in _PIECES), _PIECES]:
        text = ""
        while len(text) < MESSAGE_LIMIT:
            # A new unknown word each time, since every one is searched for as a typo.
            word = "".join(rng.choices("аеиоувклмнпрст", k=rng.randint(5, 12)))
            text += rng.choice(pieces).format(n=rng.randint(1, 200), word=word)
        yield repr(pieces[0]) if len(pieces) == 1 else "a mix", text[:MESSAGE_LIMIT]

"""Known readings, laid out in a random combination of the shapes and languages that laboratories use."""

import csv
import io
import random
import statistics
from decimal import Decimal
from itertools import zip_longest

from engine.job import Job
from tests.drivers.files.forms import workbook

# In English, Spanish, Portuguese, French and German. A bar separates synonyms.
WORDS = {
    "point": ("Point|Fixed point", "Punto|Punto fijo", "Ponto fixo", "Point fixe", "Fixpunkt|Messpunkt"),
    "current": ("Current|I", "Corriente|Intensidad", "Corrente", "Courant", "Messstrom|Strom"),
    "value": (
        "Resistance|R|Measured resistance",
        "Resistencia|Lectura",
        "Resistência",
        "Résistance mesurée",
        "Widerstand|Messwert",
    ),
    "set_point": (
        "Set point|Nominal",
        "Consigna",
        "Temperatura nominal",
        "Consigne",
        "Sollwert|Solltemperatur",
    ),
    "t90": (
        "Reference temperature|Std temp|t90",
        "Temperatura patrón",
        "Temperatura de referência",
        "Température étalon",
        "Referenztemperatur|Istwert",
    ),
    "own": (
        "UUT temp|Indicated",
        "Indicación IBC",
        "Temperatura indicada",
        "Température affichée",
        "Anzeige Prüfling",
    ),
    "thermometer": ("Thermometer|Sensor", "Termómetro", "Termômetro", "Thermomètre|Sonde", "Fühler"),
    "unit": ("UUT|DUT", "IBC|TRP", "Objeto", "Sonde à étalonner", "Prüfling"),
    "number": ("No.|#", "N.º", "Nº", "N°", "Nr."),
    "note": ("Remarks", "Observaciones", "Observações", "Remarques", "Bemerkung"),
    "mean": ("Mean|Average|Avg", "Media|Promedio", "Média", "Moyenne", "Mittelwert"),
    "deviation": ("SD|Std dev|s", "Desv. est.", "Desvio padrão", "Écart-type", "Standardabweichung"),
    "serial": ("Serial no.|S/N", "N.º de serie", "Número de série", "N° de série", "Seriennummer|Serien-Nr."),
    "customer": ("Customer", "Cliente", "Cliente", "Client", "Kunde"),
    "date": ("Date", "Fecha", "Data", "Date", "Datum"),
    "ambient": (
        "Ambient temperature",
        "Temperatura ambiente",
        "Temperatura ambiente",
        "Température ambiante",
        "Raumtemperatur",
    ),
    "title": (
        "Calibration worksheet",
        "Hoja de toma de datos",
        "Planilha de calibração",
        "Feuille de mesures",
        "Messprotokoll",
    ),
    "signed": ("Measured by", "Realizado por", "Executado por", "Opérateur", "Bearbeiter"),
    "as_found": ("As found", "Antes del ajuste", "Como recebido", "Avant ajustage", "Vor Justage"),
    "as_left": ("As left", "Después del ajuste", "Após o ajuste", "Après ajustage", "Nach Justage"),
    "TPW": (
        "TPW|Water triple point",
        "PTA|Punto triple del agua",
        "Ponto triplo da água",
        "Point triple de l'eau",
        "Wassertripelpunkt",
    ),
    "Sn": ("Sn|Tin", "Estaño", "Estanho", "Étain", "Zinn|Zinn-Erstarrungspunkt"),
    "Zn": ("Zn|Zinc freezing point", "Cinc", "Zinco", "Zinc", "Zink"),
    "In": ("In|Indium", "Indio", "Índio", "Indium", "Indium"),
    "Hg": ("Hg|Mercury", "Mercurio", "Mercúrio", "Mercure", "Quecksilber"),
    "ice": ("Ice|Ice point", "Hielo", "Gelo", "Glace fondante", "Eispunkt"),
}
REFERENCE_W = {
    "TPW": 1.0,
    "Sn": 1.89279768,
    "Zn": 2.56891730,
    "In": 1.60980185,
    "Hg": 0.84414211,
}  # ITS-90 table 1
SERIAL = "48213"
JOBS = {
    "fixed_points": Job.parse({"thermometer": {"serial": SERIAL}}),
    "pairs": Job.parse({"method": "least-squares", "fit": "cvd", "thermometer": {"serial": SERIAL}}),
    "comparison": Job.parse(
        {
            "method": "comparison",
            "thermometer": {"serial": SERIAL},
            "references": [{"id": "P1"}, {"id": "P2"}],
        }
    ),
}


def pt100(t_C, R0_ohm):
    return R0_ohm * (1 + 3.9083e-3 * t_C - 5.775e-7 * t_C**2)


def fixed(number, places):
    return Decimal(f"{number:.{places}f}")


def transposed(rows):
    return [list(cells) for cells in zip_longest(*rows, fillvalue="")]


def side_by_side(tables):
    widths = [max(map(len, table)) + 1 for table in tables]
    return [
        [cell for row, width in zip(rows, widths, strict=True) for cell in [*row, *[""] * width][:width]]
        for rows in zip_longest(*tables, fillvalue=[])
    ]


class Worksheet:
    """`expected` has each reading's point or t90, its thermometer or current, and its resistance."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.language = self.random.randrange(5)
        self.chosen = {
            name: self.random.choice(words[self.language].split("|")) for name, words in WORDS.items()
        }
        self.unit_style = self.pick("{} ({})", "{} / {}", "{} [{}]", "below")
        self.kind = self.pick(*JOBS)
        self.job = JOBS[self.kind]
        self.sheets = getattr(self, self.kind)()

    def pick(self, *choices):
        return self.random.choice(choices)

    def sometimes(self, chance=0.35):
        return self.random.random() < chance

    def word(self, name):
        return self.chosen.get(name, name)

    def header(self, *columns):
        """Each column is a word, or a word and its unit."""
        pairs = [each if isinstance(each, tuple) else (each, "") for each in columns]
        if self.unit_style == "below":
            return [
                [self.word(name) for name, _unit in pairs],
                [unit and f"({unit})" for _name, unit in pairs],
            ]
        return [
            [
                self.unit_style.format(self.word(name), unit) if unit else self.word(name)
                for name, unit in pairs
            ]
        ]

    def framed(self, table):
        colon = self.pick(":", ":", "")
        facts = [
            ("serial", SERIAL),
            ("customer", "Made-up Firm Ltd"),
            ("date", "2026-03-14"),
            ("ambient", Decimal("23.1")),
        ]
        pairs = [
            [self.word(name) + colon, value]
            for name, value in self.random.sample(facts, self.random.randrange(5))
        ]
        title = self.pick(
            pairs,
            pairs,
            [[cell for pair in pairs for cell in pair]],
            transposed(pairs) if len(pairs) > 1 and not colon else pairs,
        )
        title = [[self.word("title")]] * self.sometimes() + title + [[]] * self.sometimes(0.7)
        footer = [[]] * self.sometimes(0.7) + [
            [self.word("signed") + ":", "A. B.", self.word("date") + ":", "2026-03-16"]
        ]
        return title + table + footer * self.sometimes()

    def summary(self, values, width):
        numbers = [float(each) for each in values]
        figures = (("mean", statistics.fmean(numbers)), ("deviation", statistics.pstdev(numbers)))
        return [[self.word(name), *[""] * (width - 2), fixed(number, 8)] for name, number in figures]

    def by_visit(self, visits, place, other):
        """Each visit is a label and its rows, which hold the cell for the `other` column and a reading."""
        shape = self.shape = self.pick(
            "long", "once", "own row", "blocks", "captions", "sheets", "beside", "wide", "turned"
        )
        summed = self.sometimes()
        if shape in ("wide", "turned"):
            return self.wide(visits, place, other, shape == "turned")
        if shape in ("long", "once", "own row"):
            return self.long(visits, place, other, shape, summed)
        header = self.header(other, ("value", "Ω"))
        tables = []
        for label, rows in visits:
            caption = [self.header(place)[0][0] + ":", label] if shape == "blocks" else [self.caption(label)]
            tables.append([caption, *header, *rows, *self.summary([row[1] for row in rows], 2) * summed])
        if shape == "sheets":
            return {
                f"{number} {table[0][0]}": self.framed(table[1:]) for number, table in enumerate(tables, 1)
            }
        if shape == "beside":
            return {"Data": self.framed(side_by_side(tables))}
        gap = [[]] * self.sometimes(0.7)
        return {"Data": self.framed([row for table in tables for row in table + gap])}

    def caption(self, label):
        return label if isinstance(label, str) else f"{label} °C"

    def long(self, visits, place, other, shape, summed):
        numbered, noted = self.sometimes(), self.sometimes()
        table = self.header(place, *["number"] * numbered, other, ("value", "Ω"), *["note"] * noted)
        for label, rows in visits:
            table += [[label]] * (shape == "own row")
            for number, row in enumerate(rows, 1):
                written = shape == "long" or (shape == "once" and number == 1)
                table.append([label if written else "", *[Decimal(number)] * numbered, *row, *["ok"] * noted])
            table += self.summary([row[1] for row in rows], 3 + numbered) * summed + [[]] * self.sometimes(
                0.2
            )
        return {"Data": self.framed(table)}

    def wide(self, visits, place, other, turned):
        longest = max((rows for _label, rows in visits), key=len)
        names = [f"{row[0]} mA" if other[0] == "current" else row[0] for row in longest]
        header = self.header(place, *((f"{self.word('value')} {name}", "Ω") for name in names))
        if len(header) == 1 and not turned and self.sometimes():
            header = [self.header(place, ("value", "Ω"))[0], ["", *names]]
        table = [*header, *([label, *(row[1] for row in rows)] for label, rows in visits)]
        return {"Data": self.framed(transposed(table) if turned else table)}

    def fixed_points(self):
        rtpw_ohm = self.random.uniform(25, 25.6)
        points = [
            "TPW",
            *(each for point in self.random.sample(["Sn", "Zn", "In", "Hg"], 2) for each in (point, "TPW")),
        ]
        currents = self.pick(("1", "1.414"), ("1", "1.414", "1"), ("0", "1"))
        visits = [
            (
                point,
                [
                    [Decimal(mA), fixed(rtpw_ohm * REFERENCE_W[point] + self.random.gauss(0, 2e-5), 7)]
                    for mA in currents
                ],
            )
            for point in points
        ]
        self.expected = [(point, float(mA), float(ohm)) for point, rows in visits for mA, ohm in rows]
        return self.by_visit([(self.word(point), rows) for point, rows in visits], "point", ("current", "mA"))

    def comparison(self):
        R0_ohm = {name: self.random.uniform(99.95, 100.05) for name in ("P1", "unit", "P2")}
        points = ["ice", *sorted(self.random.sample(range(20, 300, 10), 4)), "ice"]
        unit = self.pick(self.word("unit"), SERIAL)
        self.expected, visits = [], []
        for point in points:
            names = ["P1", "unit", "P2"] + ["unit", "P1"] * (point != "ice")
            ohms = [
                fixed(pt100(0 if point == "ice" else point, R0_ohm[name]) + self.random.gauss(0, 3e-4), 5)
                for name in names
            ]
            self.expected += [(str(point), name, float(ohm)) for name, ohm in zip(names, ohms, strict=True)]
            rows = [[unit if name == "unit" else name, ohm] for name, ohm in zip(names, ohms, strict=True)]
            visits.append((self.word(point) if point == "ice" else Decimal(point), rows))
        return self.by_visit(visits, ("set_point", "°C"), "thermometer")

    def pairs(self):
        R0_ohm = self.pick(100, 100, 1000) * self.random.uniform(0.9995, 1.0005)
        set_points = sorted(self.random.sample(range(-40, 400, 10), self.random.randrange(4, 8)))
        t90s = [fixed(t + self.random.uniform(0.001, 0.06), 4) for t in set_points]
        self.expected = [(float(t), None, float(fixed(pt100(float(t), R0_ohm), 5))) for t in t90s]
        unit = self.pick("°C", "°C", "K")
        columns = {
            ("t90", self.pick(unit, unit, "")): [t + (Decimal("273.15") if unit == "K" else 0) for t in t90s]
        }
        columns |= {("set_point", "°C"): list(map(Decimal, set_points))} if self.sometimes(0.5) else {}
        columns |= {("own", "°C"): [t + Decimal("0.1042") for t in t90s]} if self.sometimes(0.5) else {}

        def table(R0_ohm):
            cells = columns | {("value", "Ω"): [fixed(pt100(float(t), R0_ohm), 5) for t in t90s]}
            order = random.Random(len(t90s)).sample(list(cells), len(cells))
            return [*self.header(*order), *transposed([cells[each] for each in order])]

        shape = self.shape = self.pick("plain", "plain", "turned", "stages", "serials", "unnamed")
        ours, theirs = table(R0_ohm), table(R0_ohm * 1.00002)
        if shape in ("plain", "turned") or (shape == "unnamed" and self.sometimes(0.6)):
            return {"Data": self.framed(transposed(ours) if shape == "turned" else ours)}
        captions = {
            "stages": ([self.word("as_left")], [self.word("as_found")]),
            "serials": ([self.word("serial") + ":", SERIAL], [self.word("serial") + ":", "48214"]),
            "unnamed": ([], []),
        }[shape]
        tables = [[captions[1], *theirs], [captions[0], *ours]]
        return self.pick(
            {"Data": [*tables[0], [], *tables[1]]},
            {"Data": side_by_side(tables)},
            {"A": tables[0], "B": tables[1]},
        )

    def content(self):
        margin = [""] * self.sometimes(0.2)
        if len(self.sheets) > 1 or self.sometimes(0.1):
            cells = {
                name: [
                    [float(each) if isinstance(each, Decimal) else each or None for each in margin + row]
                    for row in rows
                ]
                for name, rows in self.sheets.items()
            }
            return workbook({name[:31]: rows for name, rows in cells.items()})
        separator, sign = self.pick((",", "."), (";", ","), ("\t", "."), ("\t", ","))
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows(
            [f"{each:f}".replace(".", sign) if isinstance(each, Decimal) else each for each in margin + row]
            for row in self.sheets["Data"]
        )
        return text.getvalue().encode(self.pick("utf-8", "utf-8-sig", "utf-16"))

    def found(self, imported):
        """The imported readings, in the form of `expected`."""
        is_comparison = self.kind == "comparison"
        return [
            (
                each.point or each.t90_C,
                each.thermometer if is_comparison else each.current_mA,
                each.resistance_ohm,
            )
            for each in imported.readings
            if not each.stage
        ]

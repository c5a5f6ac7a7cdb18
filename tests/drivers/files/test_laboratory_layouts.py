"""Made-up worksheets as laboratories keep them. A bar separates cells, and a line of === begins a sheet."""

# ruff: noqa: E501

import pytest

from drivers.files.options import ImportOptions
from engine.job import Job
from tests.drivers.files.forms import cause, imported, refusal, workbook

SPRT = Job.parse({"thermometer": {"serial": "4417"}, "resistor": {"resistance_ohm": 100.0}})
PT100 = Job.parse({"method": "least-squares", "thermometer": {"serial": "4417"}})
BATH = Job.parse({"method": "comparison", "thermometer": {"serial": "4417"}, "references": [{"id": "P1"}]})
DISPLAY = Job.parse({"method": "indicator", "references": [{"id": "P1"}]})
RUN = BATH.changed(companions=[{"id": "B", "thermometer": {"serial": "4418"}}])

VISITS = (
    "TPW 1 25.50121, TPW 1.414 25.50132, Sn 1 48.26543, Sn 1.414 48.26555, TPW 1 25.50123, TPW 1.414 25.50134"
)
AT_1_MA = "TPW 1 25.50121, Sn 1 48.26543, TPW 1 25.50123"
PAIRS = "0.012 100.0247, 50.031 119.4330, 100.048 138.5515"
SEQUENCE = "50 P1 30.54508, 50 unit 119.4330, 100 P1 35.51446, 100 unit 138.5515"


def read(text, job, **options):
    if "===" not in text:
        lines = (line.strip() for line in text.strip().splitlines())
        return imported("\n".join(lines).replace("|", "\t"), job, **options)
    parts = (part.strip().splitlines() for part in text.split("===")[1:])
    sheets = {name: [line.strip().split("|") for line in lines] for name, *lines in parts}
    return imported(workbook(sheets), job, **options)


def summary(found, job):
    def words(each):
        named = [each.thermometer] * bool(job.references)
        value = each.resistance_ohm or each.ratio or each.indication_C
        return [each.stage, each.point or each.t90_C, *named, each.current_mA, round(value, 5)]

    return [[str(word) for word in words(each) if word not in ("", None)] for each in found.readings]


def expected(text):
    def spelled(word, is_first):
        is_number = word[-1].isdigit() and not word[0].isalpha()
        return str(float(word)) if is_number and (not is_first or "." in word) else word

    readings = (each.split() for each in text.split(", "))
    return [
        [spelled(word, at == (each[0] == "as-found")) for at, word in enumerate(each)] for each in readings
    ]


READ = {
    "a table for each current": (SPRT, VISITS, """
        Current: 1 mA
        Point|R (Ω)
        TPW|25.50121
        Sn|48.26543
        TPW|25.50123

        Current: 1.414 mA
        Point|R (Ω)
        TPW|25.50132
        Sn|48.26555
        TPW|25.50134"""),
    "a caption for each point and current": (SPRT, VISITS, """
        Water triple point, 1 mA
        No.|R (Ω)
        1|25.50121
        Water triple point, 1.414 mA
        No.|R (Ω)
        1|25.50132
        Tin point (cell 2) - 1 mA
        No.|R (Ω)
        1|48.26543
        Tin point (cell 2) - 1.414 mA
        No.|R (Ω)
        1|48.26555
        TPW after Sn, 1 mA
        No.|R (Ω)
        1|25.50123
        TPW after Sn, 1.414 mA
        No.|R (Ω)
        1|25.50134"""),
    "points over currents": (SPRT, VISITS, """
        TPW||Sn||TPW
        1 mA|1.414 mA|1 mA|1.414 mA|1 mA|1.414 mA
        25.50121|25.50132|48.26543|48.26555|25.50123|25.50134"""),
    "computed columns": (SPRT, VISITS, """
        Fixpunkt|t90 / °C|R bei 1 mA / Ω|R bei 1,414 mA / Ω|Eigenerwärmung / mK|W
        Wassertripelpunkt|0,01|25,50121|25,50132|1,1|1
        Zinn|231,928|48,26543|48,26555|1,3|1,892672
        Wassertripelpunkt|0,01|25,50123|25,50134|1,1|1"""),
    "equipment above and results below": (SPRT, AT_1_MA, """
        Standard|Serial no.|Value (Ω)
        Resistor|77120|100.00012

        Point|I (mA)|R (Ω)
        TPW|1|25.50121
        Sn|1|48.26543
        TPW|1|25.50123

        Results
        Point|I (mA)|R (Ω)|W
        TPW|0|25.50110|1
        Sn|0|48.26531|1.892676

        Coefficient|Value
        a|-1.2e-4
        b|-1.1e-5"""),
    "a title block beside the table": (SPRT, AT_1_MA, """
        Point|I (mA)|R (Ω)||Customer:|Made-up Firm
        TPW|1|25.50121||Serial no.:|4417
        Sn|1|48.26543||Ambient (°C):|23.1
        TPW|1|25.50123"""),
    "a table beside it that begins lower": (SPRT, AT_1_MA, """
        Point|I (mA)|R (Ω)
        TPW|1|25.50121||Time|Room temperature (°C)|Humidity (%)
        Sn|1|48.26543||09:00|23.1|45
        TPW|1|25.50123||13:00|23.3|47"""),
    "the bridge's serial in the title": (SPRT, AT_1_MA, """
        Bridge:|Made-up 18|Serial no.:|900123
        Measuring current (mA):|1
        Point|Resistance (Ω)
        TPW|25.50121
        Sn|48.26543
        TPW|25.50123
        TPW drift (mK)|0.2"""),
    "a mean without a label": (SPRT, "TPW 1 25.50121, TPW 1 25.50125, Sn 1 48.26541, Sn 1 48.26545", """
        I = 1 mA
        Point|No.|R (Ω)
        TPW|1|25.50121
        |2|25.50125
        ||25.50123
        Sn|1|48.26541
        |2|48.26545
        ||48.26543"""),
    "only means": (SPRT, AT_1_MA, """
        Point|Quantity|I (mA)|R (Ω)
        TPW|Mean|1|25.50121
        TPW|SD|1|0.00001
        Sn|Mean|1|48.26543
        Sn|SD|1|0.00002
        TPW|Mean|1|25.50123
        TPW|SD|1|0.00001"""),
    "numbered repeats": (SPRT, "TPW 1 25.50121, TPW 1 25.50123, Sn 1 48.26545, Sn 1 48.26543", """
        Punto|I (mA)|Resistencia (Ω)|||
        ||1|2|Media|s
        PTA|1|25,50121|25,50123|25,50122|0,00001
        Sn|1|48,26545|48,26543|48,26544|0,00001"""),
    "repeats down the first column": (SPRT, "TPW 1 25.50121, TPW 1 25.50123, Sn 1 48.26545, Sn 1 48.26543", """
        Point fixe|PTE|Étain
        Courant (mA)|1|1
        Lecture 1 (Ω)|25,50121|48,26545
        Lecture 2 (Ω)|25,50123|48,26543
        Moyenne|25,50122|48,26544
        Écart-type|0,00001|0,00001"""),
    "R(TPW) before and after": (SPRT, "TPW 1 25.50121, Sn 1 48.26543, TPW 1 25.50123, In 1 41.04812, TPW 1 25.50124", """
        Point|I (mA)|R(TPW) before (Ω)|R (Ω)|R(TPW) after (Ω)
        Sn|1|25.50121|48.26543|25.50123
        In|1|25.50123|41.04812|25.50124"""),
    "W with R(TPW) in the title": (SPRT, "Sn 0 48.26385, Zn 0 65.50026, TPW 0 25.5", """
        R(273.16 K) = 25.5 Ω
        Current:|0 mA
        Fixed point|t90 (°C)|W(t90)|U (mK)
        Sn|231.928|1.8927|1.5
        Zn|419.527|2.5686376|2.0"""),
    "ratios that do not say so": (SPRT, "TPW 1 1.00012, Sn 1 1.89281", """
        Point|I (mA)|Reading
        TPW|1|1.00012
        Sn|1|1.89281"""),
    "as received and annealed": (SPRT, "as-found TPW 1 25.50161, annealed TPW 1 25.50122, " + AT_1_MA, """
        Point|I (mA)|R (Ω)
        TPW as received|1|25.50161
        TPW after annealing|1|25.50122
        TPW|1|25.50121
        Sn|1|48.26543
        TPW|1|25.50123"""),
    "blocks that run downwards": (SPRT, "Sn 1 48.26543, TPW 1 25.50123, In 1 41.04812, TPW 1 25.50124", """
        Sn|||In
        I (mA)|R (Ω)||I (mA)|R (Ω)
        1|48.26543||1|41.04812

        TPW|||TPW
        I (mA)|R (Ω)||I (mA)|R (Ω)
        1|25.50123||1|25.50124"""),
    "sheets with a cover and a summary": (SPRT, AT_1_MA, """
        === Cover
        Serial number|4417
        === TPW 1
        I (mA)|R (Ω)
        1|25.50121
        === Tin
        I (mA)|R (Ω)
        1|48.26543
        === TPW 2
        I (mA)|R (Ω)
        1|25.50123
        === Summary
        Point|I (mA)|R (Ω)
        TPW|1|25.50122
        Sn|1|48.26543"""),
    "a sheet for each day": (SPRT, AT_1_MA, """
        === Day 1
        Point|I (mA)|R (Ω)
        TPW|1|25.50121
        Sn|1|48.26543
        === Day 2
        Point|I (mA)|R (Ω)
        TPW|1|25.50123"""),
    "each point beside its TPW": (SPRT, "Sn 1 48.26543, TPW 1 25.50123, In 1 41.04812, TPW 1 25.50125", """
        Point|I (mA)|R (Ω)||Point|I (mA)|R (Ω)
        Sn|1|48.26543||TPW|1|25.50123
        In|1|41.04812||TPW|1|25.50125"""),
    "a column for each visit": (SPRT, "TPW 1 25.50121, TPW 1 25.50123, Sn 1 48.26543, Sn 1 48.26545", """
        I = 1 mA
        No.|TPW|Sn
        1|25.50121|48.26543
        2|25.50123|48.26545
        Mean|25.50122|48.26544"""),
    "symbols with subscripts": (PT100, PAIRS, """
        Tset|Tstd|Rstd|Tdut|Rdut
        0|0.012|25.50021|0.063|100.0247
        50|50.031|30.54821|50.093|119.4330
        100|100.048|35.51921|100.121|138.5515"""),
    "owners under headings": (PT100, PAIRS, """
        Temperature (°C)|Temperature (°C)|Resistance (Ω)
        UUT|Standard|UUT
        0.063|0.012|100.0247
        50.093|50.031|119.4330
        100.121|100.048|138.5515"""),
    "nothing but names": (BATH, SEQUENCE, """
        Set point|Ref 1|UUT
        50|30.54508|119.4330
        100|35.51446|138.5515"""),
    "groups over headings": (PT100, PAIRS, """
        |Reference||UUT
        Nominal (°C)|R (Ω)|t (°C)|R (Ω)|t (°C)|Error (°C)
        0|25.50021|0.012|100.0247|0.063|0.051
        50|30.54821|50.031|119.4330|50.093|0.062
        100|35.51921|100.048|138.5515|100.121|0.073"""),
    "two references and their mean": (PT100, PAIRS, """
        Padrão 1 (°C)|Padrão 2 (°C)|Média padrão (°C)|Objeto (Ω)
        0,010|0,014|0,012|100,0247
        50,029|50,033|50,031|119,4330
        100,046|100,050|100,048|138,5515"""),
    "no units": (PT100, PAIRS, """
        Set|Actual|DUT
        0|0.012|100.0247
        50|50.031|119.4330
        100|100.048|138.5515"""),
    "Fahrenheit that does not say so": (PT100, "0.0 100.0247, 50.0 119.4330, 100.0 138.5515", """
        Temp|Ohms
        32|100.0247
        122|119.4330
        212|138.5515"""),
    "a room's temperature without a name": (PT100, PAIRS, """
        T1 (°C)|T2 (°C)|R (Ω)
        23.1|0.012|100.0247
        23.4|50.031|119.4330
        23.2|100.048|138.5515"""),
    "another language": (PT100, PAIRS, """
        Lämpötila (°C)|Vastus
        0.012|100.0247
        50.031|119.4330
        100.048|138.5515"""),
    "a certificate with nominal values": (PT100, PAIRS, """
        Certificate no.:|MADE-UP 26/118
        R0 = 100 Ω
        t90 / °C|R / Ω|R (IEC 60751) / Ω|Deviation / K|dR/dt / (Ω/K)
        0.012|100.0247|100.0047|0.051|0.3908
        50.031|119.4330|119.4091|0.062|0.3851
        100.048|138.5515|138.5237|0.073|0.3793

        A =|3.9086e-3
        B =|-5.78e-7"""),
    "as found beside as left": (PT100, "as-found 0.012 100.0301, " + PAIRS, """
        |As found|As left
        t90 (°C)|R (Ω)|R (Ω)
        0.012|100.0301|100.0247
        50.031|119.4391|119.4330
        100.048|138.5588|138.5515"""),
    "a column of conditions": (PT100, "as-found 0.012 100.0301, " + PAIRS, """
        Condition|t90 (°C)|R (Ω)
        As found|0.012|100.0301
        As found|50.031|119.4391
        As left|0.012|100.0247
        As left|50.031|119.4330
        As left|100.048|138.5515"""),
    "this job's serial among three": (PT100, PAIRS, """
        t90 (°C)|S/N 4416|S/N 4417|S/N 4418
        0.012|100.0101|100.0247|99.9871
        50.031|119.4161|119.4330|119.3882
        100.048|138.5310|138.5515|138.4993"""),
    "a sheet for each thermometer": (PT100, PAIRS, """
        === SN 4416
        t90 (°C)|R (Ω)
        0.012|100.0101
        50.031|119.4161
        === SN 4417
        t90 (°C)|R (Ω)
        0.012|100.0247
        50.031|119.4330
        100.048|138.5515"""),
    "a block for each temperature": (PT100, PAIRS, """
        Set point:|0|Reference temperature (°C):|0.012
        No.|R (Ω)
        1|100.0247
        Set point:|50|Reference temperature (°C):|50.031
        No.|R (Ω)
        1|119.4330
        Set point:|100|Reference temperature (°C):|100.048
        No.|R (Ω)
        1|138.5515"""),
    "resistances and temperatures of both": (BATH, SEQUENCE, """
        Bath (°C)|Standard (Ω)|Standard (°C)|UUT (Ω)|UUT (°C)
        50|30.54508|50.031|119.4330|50.093
        100|35.51446|100.048|138.5515|100.121"""),
    "thermometers down and set points across": (BATH, SEQUENCE, """
        Thermometer|50 °C|100 °C
        P1|30.54508|35.51446
        4417|119.4330|138.5515"""),
    "a table for each thermometer": (BATH, SEQUENCE, """
        Thermometer: P1
        Set point (°C)|R (Ω)
        50|30.54508
        100|35.51446

        Thermometer: UUT
        Set point (°C)|R (Ω)
        50|119.4330
        100|138.5515"""),
    "a caption for each bath": (BATH, SEQUENCE, """
        Baño a 50 °C
        Hora|Patrón (Ω)|IBC (Ω)
        09:10|30,54508|119,4330
        Media|30,54508|119,4330

        Baño a 100 °C
        Hora|Patrón (Ω)|IBC (Ω)
        11:40|35,51446|138,5515
        Media|35,51446|138,5515"""),
    "a sheet for each set point": (BATH, SEQUENCE, """
        === 50 °C
        P1|UUT
        30.54508|119.4330
        === 100 °C
        P1|UUT
        35.51446|138.5515"""),
    "a run of two": (RUN, "50 P1 30.54508, 50 unit 119.4330, 50 B 119.3882", """
        Serial no.||4417|4418
        Set point (°C)|Reference (Ω)|R (Ω)|R (Ω)
        50|30.54508|119.4330|119.3882"""),
    "an indicator": (DISPLAY, "50 P1 30.54508, 50 unit 50.1, -20 P1 23.46012, -20 unit -19.9", """
        Sollwert (°C)|Normal (Ω)|Anzeige (°C)|Abweichung (K)
        50|30,54508|50,1|0,07
        -20|23,46012|-19,9|0,1"""),
    "an indicator before and after adjustment": (
        DISPLAY, "as-found 50 P1 30.54508, as-found 50 unit 50.4, 50 P1 30.54511, 50 unit 50.0", """
        Before adjustment
        Set point (°C)|P1 (Ω)|UUT (°C)
        50|30.54508|50.4
        After adjustment
        Set point (°C)|P1 (Ω)|UUT (°C)
        50|30.54511|50.0"""),
}  # fmt: skip

TABLE = "0.012|100.0247\n50.031|119.4330\n100.048|138.5515"
OTHER = "0.012|100.0101\n50.031|119.4161\n100.048|138.5310"
ASKED = {
    "two tables and a blank line": (PT100, f"t (°C)|R (Ω)\n{TABLE}\n\n{OTHER}", "which_table", "1", PAIRS),
    "two tables with unknown captions": (PT100, f"Left\nt (°C)|R (Ω)\n{OTHER}\nRight\n{TABLE}", "which_table", "2", PAIRS),
    "two tables and nothing between": (PT100, f"t (°C)|R (Ω)\n{TABLE}\n{OTHER}", "which_table", "1", PAIRS),
    "names under an unknown heading": (
        PT100, "Tag|t (°C)|R (Ω)\n" + "\n".join(f"TT-1|{a}\nTT-2|{b}" for a, b in zip(TABLE.split(), OTHER.split(), strict=True)),
        "several_thermometers", "TT-1=unit", PAIRS),
    "two unnamed columns": (
        PT100, "t (°C)|R1|R2\n0.012|100.0101|100.0247\n50.031|119.4161|119.4330\n100.048|138.5310|138.5515",
        "several_thermometers", "R2=unit", PAIRS),
    "raw and corrected": (
        PT100, "t (°C)|UUT raw (Ω)|UUT corrected (Ω)\n0.012|100.0242|100.0247\n50.031|119.4325|119.4330\n100.048|138.551|138.5515",
        "rival_columns", "2=ignore", PAIRS),
    "two temperatures without an owner": (
        PT100, "A (°C)|B (°C)|R (Ω)\n0.063|0.012|100.0247\n50.093|50.031|119.4330\n100.121|100.048|138.5515",
        "which_temperature", "2=t90_C", PAIRS),
    "only a set point": (PT100, f"Set point (°C)|R (Ω)\n{TABLE}", "no_reference_temperature", "1=t90_C", PAIRS),
    "only the unit's own temperature": (PT100, f"UUT (°C)|R (Ω)\n{TABLE}", "no_reference_temperature", "1=t90_C", PAIRS),
    "kelvins headed as Celsius": (
        PT100, "t (°C)|R (Ω)\n273.162|100.0247\n323.181|119.4330\n373.198|138.5515", "unit_against_physics", "1=t90_K", PAIRS),
    "another serial in the title": (PT100, f"Serial no.: 4471\nt (°C)|R (Ω)\n{TABLE}", "other_serial", "ignore", PAIRS),
    "another resistor in the title": (
        SPRT, "Standard resistor:|25.00001 Ω\nPoint|I (mA)|Ratio\nTPW|1|1.02005", "title_resistor", "ignore", "TPW 1 1.02005"),
    "ratios that may be W": (
        SPRT, "Point|I (mA)|Resistance ratio\nIn|1|1.60951\nSn|1|1.89239", "which_kind", "ratio", "In 1 1.60951, Sn 1 1.89239"),
    "a block with an unknown caption": (
        SPRT, "TPW\nI (mA)|R (Ω)\n1|25.50121\nFurnace B\nI (mA)|R (Ω)\n1|48.26543\nTPW\nI (mA)|R (Ω)\n1|25.50123",
        "which_point", "Furnace B=Sn", AT_1_MA),
    "visits to the TPW listed together": (
        SPRT, "Point|I (mA)|R (Ω)\nTPW after Sn|1|25.50123\nSn|1|48.26543", "stands_elsewhere", "file", "TPW 1 25.50123, Sn 1 48.26543"),
    "a block whose headings are not known": (
        SPRT, "Point|I (mA)|R (Ω)\nTPW|1|25.50121\nSn|1|48.26543\nTPW|1|25.50123\n\nJärjestys|Lukema\n1|41.04812\n2|41.04814",
        "unread_table", "ignore", AT_1_MA),
}  # fmt: skip


@pytest.mark.parametrize("name", READ)
def test_a_worksheet_is_read_without_a_question(name):
    job, readings, text = READ[name]
    assert summary(read(text, job), job) == expected(readings)


@pytest.mark.parametrize("name", ASKED)
def test_a_doubt_is_settled_by_one_question(name):
    job, text, asked, answer, readings = ASKED[name]
    question = refusal(read, text, job)
    assert (cause(question), answer in question.choices) == (asked, True)
    assert summary(read(text, job, **vars(ImportOptions().answered(question, answer))), job) == expected(
        readings
    )


def test_a_remark_that_rejects_a_reading_excludes_it():
    found = read("Point|I (mA)|R (Ω)|Remark\nTPW|1|25.50923|Rejected\nTPW|1|25.50121|not rejected", SPRT)
    assert [each.excluded for each in found.readings] == ["Rejected", ""]

"""Made-up worksheets in which other columns or rows look like the readings."""

import pytest

from drivers.files.options import ImportOptions
from tests.drivers.files.forms import cause, refusal
from tests.drivers.files.test_laboratory_layouts import PAIRS, PT100, SPRT, expected, read, summary
from tests.engine.made_up import iec_ohm

CVD = PT100.changed(fit="cvd")
TRUE = ((0.012, 100.0247), (50.031, 119.4330), (100.048, 138.5515))


def table(header, *rows):
    """Each of `rows` is written for each point, with the true t and r, and values that are near them."""
    lines = [header]
    for t, r in TRUE:
        near = {"raw": t - 0.03, "own": t + 0.1, "high": r + 0.21, "close": r + 0.001}
        cells = {name: round(value, 4) for name, value in near.items()}
        lines += [row.format(t=t, r=r, set=round(t), **cells) for row in rows]
    return "\n".join(lines)


FIRST, SECOND = table("t (°C)|R (Ω)", "{t}|{high}"), table("t (°C)|R (Ω)", "{t}|{r}")
READ = {
    "an SPRT and a bare temperature": table("SPRT (°C)|Temperature (°C)|R (Ω)", "{t}|{own}|{r}"),
    "an SPRT and a set point": table("Temperatura (°C)|SPRT (°C)|R (Ω)", "{set}|{t}|{r}"),
    "an SPRT and a PRT": table("SPRT (°C)|PRT (°C)|R (Ω)", "{t}|{own}|{r}"),
    "a probe in degrees and in ohms": table("Bath (°C)|Probe (°C)|Probe (Ω)", "{t}|{own}|{r}"),
    "a corrected reference": table("Reference (°C)|Corrected (°C)|R (Ω)", "{raw}|{t}|{r}"),
    "a reading, its correction and their sum": table(
        "Lectura patrón (°C)|Corrección (°C)|Temperatura real (°C)|R (Ω)", "{raw}|0.03|{t}|{r}"
    ),
    "the unit's correction": table("Ref (°C)|Correction (°C)|UUT (°C)|R (Ω)", "{t}|-0.1|{own}|{r}"),
    "a net resistance": table("t (°C)|R (Ω)|Leads (Ω)|Net (Ω)", "{t}|{high}|0.21|{r}"),
    "the standard's table value": table("t (°C)|Grundwert (Ω)|Messwert (Ω)", "{t}|{high}|{r}"),
    "summaries under a counter": table(
        "Lectura|Ref (°C)|R (Ω)", "1|{t}|{r}", "Promedio|{raw}|{r}", "Estabilidad|0.002|0.0008"
    ),
}
STAGED = {
    "a caption only on the later table": f"{FIRST}\n\nAfter annealing\n{SECOND}",
    "a caption only on the adjusted table": f"{FIRST}\n\nAfter adjustment\n{SECOND}",
    "a stage only on the later column": table("t (°C)|R (Ω)|R as left (Ω)", "{t}|{high}|{r}"),
    "stages of one word": table("Condition|t (°C)|R (Ω)", "Found|{t}|{high}", "Left|{t}|{r}"),
}
ASKED = {
    "an SPRT that may be the unit": (
        table("SPRT (°C)|Temperature (°C)|R (Ω)", "{t}|{own}|{r}"), "which_temperature", "1=t90_C"),
    "a thermometer and a set point": (
        table("Temperature (°C)|Thermometer (°C)|R (Ω)", "{set}|{t}|{r}"), "which_temperature", "2=t90_C"),
    "a corrected temperature of either": (
        table("Ref (°C)|UUT (°C)|Corrected (°C)|R (Ω)", "{raw}|{own}|{t}|{r}"),
        "which_temperature", "3=t90_C"),
    "a correction without a sum": (
        table("Ref (°C)|R (Ω)|Reference correction (°C)", "{t}|{r}|0.03"),
        "unapplied_correction", "3=ignore"),
    "a sum under a bare heading": (
        table("Reference reading (°C)|Reference correction (°C)|T (°C)|R (Ω)", "{raw}|0.03|{t}|{r}"),
        "unapplied_correction", "3=t90_C"),
    "a raw reference and a bare temperature": (
        table("Ref raw (°C)|T (°C)|R (Ω)", "{raw}|{t}|{r}"), "which_temperature", "2=t90_C"),
    "whole numbers under t90": (
        table("t90 (°C)|Thermometer (°C)|R (Ω)", "{set}|{t}|{r}"), "which_temperature", "2=t90_C"),
    "a corrected resistance without a unit": (
        table("Ref (°C)|R (Ω)|Corrected", "{t}|{high}|{r}"), "several_thermometers", "Corrected=unit"),
    "an annealed table that lacks a point": (
        f"{SECOND}\n\nAfter annealing\n" + "\n".join(FIRST.splitlines()[:3]), "which_table", "1"),
    "asset numbers of like thermometers": (
        table("Asset no.|t (°C)|R (Ω)", "4471|{t}|{close}", "4472|{t}|{r}"),
        "several_thermometers", "4472=unit"),
    "positions": (
        table("Position|t (°C)|R (Ω)", "1|{t}|{high}", "2|{t}|{r}"), "several_thermometers", "2=unit"),
    "two clusters with no names": (
        table("t (°C)|R (Ω)", "{t}|{high}", "{t}|{r}"), "several_thermometers", "100.0247=unit"),
    "an annealed table on another sheet": (
        f"=== Data\n{FIRST}\n=== After annealing\n{SECOND}", "which_sheet", "After annealing"),
}  # fmt: skip


@pytest.mark.parametrize("name", READ)
def test_the_true_pairs_are_read(name):
    assert summary(read(READ[name], CVD), CVD) == expected(PAIRS)


@pytest.mark.parametrize("name", STAGED)
def test_the_later_stage_is_the_calibration(name):
    assert summary(read(STAGED[name], PT100), PT100) == expected(f"as-found 0.012 100.2347, {PAIRS}")


@pytest.mark.parametrize("name", ASKED)
def test_one_answer_gives_the_true_pairs(name):
    text, asked, answer = ASKED[name]
    question = refusal(read, text, PT100)
    assert (cause(question), answer in question.choices) == (asked, True)
    options = vars(ImportOptions().answered(question, answer))
    assert summary(read(text, PT100, **options), PT100) == expected(PAIRS)


def test_numbered_repeats_are_one_thermometer():
    assert len(read(table("No.|t (°C)|R (Ω)", "1|{t}|{close}", "2|{t}|{r}"), PT100).readings) == 6


def pt100_rows(*offsets_mK, temperatures=(0.012, 50.031, 100.048, 150.02)):
    """For each point a row for each offset. One that is a pair changes from point to point."""
    return [
        f"{t}|{iec_ohm(t + (each[at % 2] if isinstance(each, tuple) else each) / 1e3):.5f}"
        for at, t in enumerate(temperatures)
        for each in offsets_mK
    ]


@pytest.mark.parametrize(
    ("rows", "asked", "count"),
    [
        (pt100_rows(0, 12), "several_thermometers", 4),
        (pt100_rows(0, 1, (12, -12), (13, -13), temperatures=(0.012, 50.031)), "several_thermometers", 4),
        (pt100_rows(0) + pt100_rows(12), "which_table", 4),
    ],
    ids=["always higher", "far beyond their scatter", "one after the other"],
)
def test_thermometers_that_are_nearly_alike_are_asked_about(rows, asked, count):
    text = "\n".join(["t (°C)|R (Ω)", *rows])
    question = refusal(read, text, PT100)
    options = vars(ImportOptions().answered(question, question.choices[0]))
    found = [each.resistance_ohm - iec_ohm(each.t90_C) for each in read(text, PT100, **options).readings]
    assert (cause(question), found) == (asked, pytest.approx([0] * count, abs=5e-4))


@pytest.mark.parametrize("offsets_mK", [(0, (12, -12)), (0, 3), (0, 4, 8, 12), (0, 0, (12, -12), (12, -12))])
def test_readings_that_only_scatter_are_repeats(offsets_mK):
    rows = pt100_rows(*offsets_mK)
    assert len(read("\n".join(["t (°C)|R (Ω)", *rows]), PT100).readings) == len(rows)


@pytest.mark.parametrize("previous", ["Previous R(TPW)", "Rtpw anterior"])
def test_W_is_multiplied_by_the_present_rtpw(previous):
    text = f"R(TPW) this calibration|100.02\n{previous}|100.01\n\nt90 (°C)|W\n50|1.2\n100|1.39"
    assert summary(read(text, PT100), PT100) == expected("50.0 120.024, 100.0 139.0278, TPW 100.02")


@pytest.mark.parametrize("heading, stage", [("stage", "annealed"), ("Remark", "")])
def test_the_number_of_an_anneal_is_read(heading, stage):
    rows = f"TPW|1|25.5013|{stage}|1\nTPW|1|25.5012|{stage}|2\nSn|1|48.2654\nTPW|1|25.5012"
    found = read(f"point|current_mA|resistance_ohm|{heading}|anneal\n{rows}", SPRT)
    stages = [(each.stage, each.anneal) for each in found.readings]
    assert stages == [("annealed", 1), ("annealed", 2), ("", None), ("", None)]

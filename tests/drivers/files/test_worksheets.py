"""The made-up worksheets in tests/data, each with the result that it was made from."""

import json

import pytest

from cli.main import main
from drivers.files.options import ImportOptions, Question
from drivers.jobfile import load_job
from engine.compute import compute
from tests.drivers.files.forms import cause, columns, essentials, refusal
from tests.support import DATA, EXAMPLES, example_job

WORKSHEETS = DATA / "worksheets"
LIKE_AN_EXAMPLE = {
    "inm-in-sn": (
        "title-with-serial.csv title-merged-cells.xlsx signature-footer.xlsx avg-sd-rows.csv "
        "tpw-initial-final.csv block-per-point.csv point-on-own-row.xlsx sheet-per-point.xlsx "
        "side-by-side.xlsx side-by-side-full.xlsx headings-down-first-column.xlsx"
    ),
    "sprt-ar-to-zn": "mean-rows-read-as-readings.csv std-row-in-number-column.xlsx",
    "th005-comparison": "block-per-set-point.xlsx merged-heading-over-thermometers.xlsx",
    "inm-least-squares": "set-point-and-std.csv lakeshore-table.tbl",
}


def loaded(example, name, options=None):
    return load_job(EXAMPLES / example / "job.toml", WORKSHEETS / name, options or ImportOptions()).job


def answered(example, name, answer):
    question = refusal(loaded, example, name)
    assert isinstance(question, Question)
    return cause(question), loaded(example, name, ImportOptions().answered(question, answer))


def ratios_W(job):
    return {point.point: point.W for point in compute(job).points}


@pytest.mark.parametrize(
    ("example", "name"),
    [(example, name) for example, names in LIKE_AN_EXAMPLE.items() for name in names.split()],
)
def test_a_worksheet_gives_its_examples_readings(example, name):
    assert essentials(loaded(example, name)) == essentials(example_job(example))


@pytest.mark.parametrize(
    ("path", "R0_ohm", "tolerance"),
    [
        ("worksheets/std-column-ignored-pt100.csv", 100.04, 0.005),
        ("worksheets/current-set-point.csv", 100.04, 0.005),
        ("worksheets/kelvin-read-as-celsius.csv", 100.00, 0.005),
        ("field/reference-value-in-kelvin.csv", 100.031015, 5e-7),
        ("field/time-columns-headed-t.csv", 100.031015, 5e-7),
        ("field/heading-in-four-rows.tsv", 100.031015, 5e-7),
        ("field/whole-ohm-value.csv", 1000.31005, 5e-6),
    ],
)
def test_the_references_temperature_is_found_in_its_unit(path, R0_ohm, tolerance):
    job = load_job(WORKSHEETS / "cvd-job.toml", DATA / path).job
    assert compute(job).fits[0].curve.coefficients["R0"] == pytest.approx(R0_ohm, abs=tolerance)


def test_an_uncertainty_may_be_in_kelvins_and_in_ohms():
    job = load_job(WORKSHEETS / "cvd-job.toml", DATA / "field" / "uncertainty-in-kelvin-and-ohms.csv").job
    assert set(columns(job, "U_mK", "U_ohm")) == {(5.0, 0.008)}


@pytest.mark.parametrize("name", ["w-read-as-ohms.csv", "w-read-as-bridge-ratio.csv"])
def test_a_table_of_W_asks_for_its_rtpw(name):
    asked, job = answered("inm-in-sn", name, "24.96528")
    assert asked == "needs_rtpw"
    assert ratios_W(job) == pytest.approx({"TPW": 1, "Sn": 1.892398, "In": 1.609514}, abs=1e-12)
    # One R(TPW) was given, so the job must not show three that agree perfectly.
    assert [each.resistance_ohm for each in job.readings if each.point == "TPW"] == [24.96528]


def test_each_rtpw_is_the_visit_that_follows_its_row():
    assert essentials(loaded("inm-in-sn", "rtpw-column.csv")) == essentials(example_job("inm-in-sn"))[2:]


@pytest.mark.parametrize("name", ["as-found-as-left.csv", "certificate-w-table.csv"])
def test_the_coefficients_are_the_examples(name):
    found, expected = (
        compute(job).fits[0].curve
        for job in (loaded("inm-least-squares", name), example_job("inm-least-squares"))
    )
    assert found.rtpw_ohm == expected.rtpw_ohm
    # The certificate rounds W to 1e-8.
    assert found.coefficients == pytest.approx(expected.coefficients, abs=2e-8)


@pytest.mark.parametrize(
    ("name", "question", "first"),
    [
        ("two-serials-stacked.csv", "which_table", "1"),
        ("two-serials-side-by-side.csv", "several_thermometers", "10231=unit"),
    ],
)
def test_of_two_thermometers_one_is_asked_for(name, question, first):
    asked, job = answered("inm-least-squares", name, first)
    assert (asked, essentials(job)) == (question, essentials(example_job("inm-least-squares")))


def test_a_question_shows_each_option_with_its_values(capsys):
    arguments = ["compute", str(EXAMPLES / "inm-least-squares" / "job.toml")]
    arguments += ["--readings", str(WORKSHEETS / "two-serials-stacked.csv")]
    assert main(arguments) == 2
    assert "\n  --table 2 (B-2, lines 10 to 14; 0.01: 99.96853, " in capsys.readouterr().err
    assert main([*arguments, "--table", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["fits"][0]["rtpw_ohm"] == 99.96853


@pytest.mark.parametrize("name", ["benchlink-one-channel.csv", "netdaq.csv"])
def test_a_loggers_preamble_is_passed_over(capsys, name):
    assert main(["plateau", str(WORKSHEETS / name), "--point", "In", "--rtpw", "25.408", "--json"]) == 0
    # Half a printed digit, doubled for the choice of the plateau's end.
    assert json.loads(capsys.readouterr().out)["mean_ohm"] == pytest.approx(40.89715, abs=1e-5)

"""A job's blank worksheet is filled in and imported again."""

import datetime
import io

import openpyxl
import pytest

from drivers.files.readings.facts import with_facts
from engine.job import Job
from reports.blank_worksheet import blank_worksheet
from reports.wording import speaking
from tests.drivers.files.forms import cause, columns, essentials, imported, refusal
from tests.support import example_job

FIRST_ROW = 10
REFERENCES = [{"id": "P1"}, {"id": "P2"}]


def filled(job, language, cells):
    with speaking(language):
        book = openpyxl.load_workbook(io.BytesIO(blank_worksheet(job)))
    for address, value in cells.items():
        book.active[address] = value
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def down(column, values):
    return {f"{column}{line}": value for line, value in enumerate(values, FIRST_ROW)}


@pytest.mark.parametrize("language", ["en", "es"])
class TestEachMethod:
    def test_fixed_points_half_measured(self, language):
        job = example_job("inm-in-sn").changed(readings=(), resistor=None, bridge=None)
        cells = down("C", [24.96529, 24.96540, 24.96528, 47.24436]) | {"D10": 24.96531}
        assert columns(
            imported(filled(job, language, cells), job), "point", "current_mA", "resistance_ohm"
        ) == [
            ("TPW", 1, 24.96529),
            ("TPW", 1, 24.96531),
            ("TPW", 1.4142, 24.96540),
            ("TPW", 1, 24.96528),
            ("Sn", 1, 47.24436),
        ]

    def test_a_comparison(self, language):
        example = example_job("th005-comparison")
        job = example.changed(readings=(), set_points_C=[80, 110, 140, 170, 200])
        content = filled(job, language, down("C", [each.ratio for each in example.readings]))
        assert essentials(imported(content, job)) == essentials(example)

    def test_pairs(self, language):
        job = Job(method="least-squares")
        cells = down("A", [0.01, 100.02]) | down("B", [100.004, 138.513]) | down("C", [8, 12])
        found = imported(filled(job, language, cells), job)
        assert columns(found, "t90_C", "resistance_ohm", "U_mK") == [
            (0.01, 100.004, 8),
            (100.02, 138.513, 12),
        ]

    def test_an_indicator(self, language):
        job = Job.parse({"method": "indicator", "set_points_C": [50], "references": REFERENCES})
        content = filled(job, language, {"C10": 30.54508, "D11": 50.1, "C12": 30.54511})
        assert columns(imported(content, job), "point", "thermometer", "resistance_ohm", "indication_C") == [
            ("50", "P1", 30.54508, None),
            ("50", "unit", None, 50.1),
            ("50", "P2", 30.54511, None),
        ]

    def test_its_title_block_goes_to_the_job(self, language):
        job = Job.parse({"subranges": ["tpw-ga"], "customer": {"name": "=Made-up Firm"}})
        cells = {"B3": "A-17", "B4": datetime.date(2026, 3, 4), "B5": "23 ± 0,5", "B6": 45, "C10": 25.50121}
        found = imported(filled(job, language, cells), job)
        taken = with_facts(job, found.facts)
        assert (taken.thermometer.serial, taken.customer.name) == ("A-17", "=Made-up Firm")
        assert (taken.conditions.started, taken.conditions.ambient_C, taken.conditions.humidity_percent) == (
            datetime.date(2026, 3, 4),
            (22.5, 23.5),
            (45, 45),
        )


def thermometers_on(content):
    return [cell.value for cell in openpyxl.load_workbook(io.BytesIO(content)).active["B"][FIRST_ROW - 1 :]]


@pytest.mark.parametrize(
    ("serials", "names"),
    [(["A-17"], ["IBC"]), (["A-17", "165"], ["A-17", "165"]), (["p-1", ""], ["unit", "T2"])],
)
def test_a_thermometer_has_a_name_that_the_technician_knows_and_no_other_has(serials, names):
    first, *others = ({"serial": each} for each in serials)
    companions = [{"id": "T2", "thermometer": each} for each in others]
    job = Job.parse({"method": "comparison", "set_points_C": [50], "references": REFERENCES})
    job = job.changed(thermometer=first, companions=companions)
    ohms = [25.5012, *[100.0041, 100.0152][: len(names)], 25.5034]
    content = filled(job, "es", down("C", ohms))
    assert thermometers_on(content)[: len(ohms)] == ["P1", *names, "P2"]
    ids = ["P1", *["unit", "T2"][: len(names)], "P2"]
    assert columns(imported(content, job), "thermometer", "resistance_ohm") == list(
        zip(ids, ohms, strict=True)
    )


def test_another_jobs_worksheet_is_questioned():
    ours, theirs = (
        Job.parse({"subranges": ["tpw-ga"], "thermometer": {"serial": each}}) for each in ("165", "1650")
    )
    assert cause(refusal(imported, filled(theirs, "en", {"C10": 25.50121}), ours)) == "other_serial"

"""What the certificate says of the work must be true of this job, and not only of the usual one."""

import pytest

from reports.certificate.completeness import missing_details
from reports.wording import describe
from tests.engine.made_up import edited
from tests.reports.certificate.cases import documents_of, example_documents, text_of, with_details
from tests.support import example_job

UNUSUAL = (
    "The checks that were not passed are listed on the first page.",
    "No R(TPW) was measured after In, so the one before it was used.",
    "At Sn, R and W are the means of several realisations.",
    "Plateau * (Sn)",
)


def test_an_unusual_job_is_described_as_it_was_done():
    job = example_job("inm-in-sn")
    readings = [*job.readings[:6], *job.readings[2:8]]  # TPW, Sn, TPW, Sn, TPW, In
    cells = {name: {"plateau_mK": {"u": 0.2}} for name in ("TPW", "In")} | {
        "Sn": {"stated_mK": {"plateau": 0.3}}
    }
    text = text_of(documents_of(job.changed(readings=readings, cells=cells))[0])
    assert [words for words in UNUSUAL if words not in text] == []
    assert "There were none." not in text


def test_the_usual_job_needs_none_of_those_words():
    text = text_of(example_documents("inm-in-sn")[0])
    assert [words for words in UNUSUAL if words in text] == []
    assert "There were none." in text


@pytest.mark.parametrize(
    ("example", "removed", "told"),
    [
        ("inm-in-sn", "cells.Sn", "The cell used at Sn is not stated."),
        ("inm-in-sn", "bridge", "The instrument that read the resistances is not stated."),
        ("th005-comparison", "references.1.calibration_mK", "P2: the uncertainty of its calibration"),
    ],
)
def test_equipment_that_the_method_needs_cannot_be_left_out(example, removed, told):
    [missing] = missing_details(edited(with_details(example_job(example)), removed, None))
    assert told in describe(missing)


def test_a_description_follows_the_items_name():
    job = edited(example_job("inm-in-sn"), "thermometer.description", "Quartz sheath")
    assert "Platinum resistance thermometer. Quartz sheath" in text_of(documents_of(job)[0])

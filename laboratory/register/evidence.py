"""The kinds of study that give a standard figures for its budget, and how each is stored."""

import datetime
from collections.abc import Sequence
from typing import Any

from engine.cells.findings import informed
from engine.cells.studies import Comparison, Evidence, Profile, Purity, Realisation, Study
from engine.equipment import Cell, Standard
from laboratory.register.studies import StoredStudy

# The keys are stored.
STUDY_KINDS: dict[str, type[Evidence]] = {
    "plateau": Realisation,
    "purity": Purity,
    "immersion": Profile,
    "comparison": Comparison,
}


def kind_of(evidence: Evidence) -> str:
    """The name under which it is stored."""
    return next(name for name, kind in STUDY_KINDS.items() if isinstance(evidence, kind))


def parsed(stored: Sequence[StoredStudy]) -> list[Study[Evidence]]:
    """Those that are evidence and were not withdrawn. A signed report, for one, is left out."""
    return [
        Study(
            id=each.id,
            date=each.date,
            evidence=STUDY_KINDS[each.kind].parse(each.data["evidence"]),
            person=each.person,
        )
        for each in stored
        if each.kind in STUDY_KINDS and not each.withdrawn
    ]


def with_findings(standard: Standard, studies: Sequence[StoredStudy], on: datetime.date) -> Standard:
    """The standard as a job of that date takes it: with what its studies had shown by then."""
    known = [each for each in studies if each.kind in STUDY_KINDS and each.date <= on]
    if known and isinstance(standard, Cell):
        point: dict[str, Any] = known[-1].data
        return informed(standard, point["point"], point["T90_K"], parsed(known))
    return standard

"""The kinds of study that give a standard figures for its budget, and how each is stored."""

import datetime
from collections.abc import Sequence

from engine.cells.bath import with_profile
from engine.cells.checks import CertifiedOn, judge_checks, with_drift
from engine.cells.findings import informed
from engine.cells.studies import (
    BathStudy,
    Comparison,
    Evidence,
    Profile,
    Purity,
    Realisation,
    ReferenceCheck,
    ResistorCheck,
    Study,
    of_kind,
)
from engine.equipment import Bath, Cell, Reference, Resistor, Standard
from laboratory.register.studies import StoredStudy

# The keys are stored.
STUDY_KINDS: dict[str, type[Evidence]] = {
    "plateau": Realisation,
    "purity": Purity,
    "immersion": Profile,
    "comparison": Comparison,
    "reference_check": ReferenceCheck,
    "resistor_check": ResistorCheck,
    "bath": BathStudy,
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


def with_findings(certified_on: CertifiedOn, studies: Sequence[StoredStudy], on: datetime.date) -> Standard:
    """The standard as a job of that date takes it: with what its studies had shown by then."""
    standard = certified_on(on)
    stored = [each for each in studies if each.kind in STUDY_KINDS and each.date <= on]
    known = parsed(stored)
    if known and isinstance(standard, Cell):
        return informed(standard, stored[-1].data["point"], stored[-1].data["T90_K"], known)
    if known and isinstance(standard, Bath):
        return with_profile(standard, of_kind(known, BathStudy)[-1])
    if isinstance(standard, Reference | Resistor):
        return with_drift(standard, judge_checks(known, certified_on))
    return standard

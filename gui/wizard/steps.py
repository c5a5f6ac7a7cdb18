"""The wizard's steps, and which keys of a job each one edits."""

import re
from dataclasses import dataclass

from engine.problems import Problem
from reports.wording import N_


@dataclass(frozen=True)
class Step:
    """`keys` are dotted keys of the job."""

    title: str
    keys: tuple[str, ...]


_RECEIPT = ("conditions.received", "conditions.recalibration_due")
_STANDARDS = ("resistor", "bridge", "multimeter", "cells", "references", "bath", "other_baths", "ice_bath")
_SERVICE = ("method", "subranges", "fit", "degree", "weighted", "set_points_C", "conformity")
_TESTS = ("bath_points", "local_points", "hysteresis_cycles", "immersion_test", "thermometer.anneals")

STEPS = {
    "customer": Step(N_("Customer"), ("customer", *_RECEIPT)),
    "thermometer": Step(N_("Thermometer"), ("thermometer", "companions")),
    "service": Step(N_("Service"), _SERVICE),
    "equipment": Step(N_("Equipment"), (*_STANDARDS, "other_standards", "budget_rows")),
    "readings": Step(N_("Readings"), ("readings", "conditions", *_TESTS)),
    "results": Step(N_("Results"), ()),
    "certificate": Step(N_("Certificate"), ("presentation", "conditions.remarks")),
}


def is_within(key: str, outer: str) -> bool:
    """Whether a dotted key is `outer`, or a part of it."""
    return f"{key}.".startswith(f"{outer}.")


def step_of(key: str) -> str | None:
    """The step that edits a dotted key of the job: the one whose own key matches most of it."""
    key = re.sub(r"^companions\.\d+\.(?=hysteresis_cycles|thermometer\.anneals)", "", key)
    matches = [(len(own), name) for name, step in STEPS.items() for own in step.keys if is_within(key, own)]
    return max(matches)[1] if matches else None


def step_of_problem(problem: Problem) -> str:
    """The step in which the problem can be cured."""
    return step_of(problem.place.key) or "readings"

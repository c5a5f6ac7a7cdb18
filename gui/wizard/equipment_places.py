"""The places for equipment that a job has, which follow from its method and its points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.job import Job
from engine.method_entry import Need
from engine.methods import method_of
from engine.points import FIXED_POINTS
from gui.equipment.missing_fields import missing_fields
from gui.kit.forms import value_at, with_value
from laboratory.register.equipment import Equipment, Kind
from reports.wording import _, terms

# A pair this near a fixed point's temperature may have been measured in its cell.
_SAME_POINT_K = 0.01


@dataclass(frozen=True)
class Place:
    """Where the job holds one standard."""

    key: str  # dotted, into the job; past the end of a list for a place that adds to it
    kind: Kind
    title: str
    point: str = ""
    optional: bool = False

    def suitable(self, register: Sequence[Equipment]) -> list[Equipment]:
        return [item for item in register if item.kind == self.kind and (item.point or "") == self.point]

    def taken_beside(self, job: Job) -> set[str]:
        """The codes in the job's other places of this kind, since one item cannot fill two."""
        held = {each.key: value_at(job, each.key) for each in _places(job) if each.kind == self.kind}
        own = held.pop(self.key, None)
        return {each.id for each in held.values() if each} - {own.id if own else ""}


@dataclass(frozen=True)
class Group:
    """The places that stand on one card."""

    title: str
    hint: str
    places: tuple[Place, ...]


def _cell(point: str, optional: bool = False) -> Place:
    return Place(f"cells.{point}", "cell", terms.standard_name(f"cell:{point}"), point, optional)


def _cells(job: Job) -> Group:
    method = method_of(job)
    known = FIXED_POINTS.keys() | {point.name for point in job.local_points}
    measured = [reading.point for reading in job.readings if reading.point in known]
    typed_C = {reading.t90_C for reading in job.readings if reading.t90_C is not None}
    measured += [
        name
        for name, point in FIXED_POINTS.items()
        if any(abs(t_C - point.t90_C) < _SAME_POINT_K for t_C in typed_C)
    ]
    required = ["TPW", *method.required_cells(job)] if not _is_optional(job, "cells") else []
    points = dict.fromkeys(["TPW", *required, *measured, *job.cells])
    places = tuple(_cell(point, optional=point not in required) for point in points)
    if "ice_bath" not in method.equipment(job):
        return Group(_("Fixed-point cells"), "", places)
    ice = Place(
        "ice_bath", "ice_bath", terms.standard_name("ice_bath"), optional=_is_optional(job, "ice_bath")
    )
    hint = _("For readings at the triple point of water or in ice, before and after the baths.")
    return Group(_("Triple point of water, or ice"), hint, (*places, ice))


def _listed(job: Job, name: str, kind: Kind, title: str, another: str) -> list[Place]:
    held = len(getattr(job, name))
    return [
        Place(f"{name}.{index}", kind, another if held and index == held else title, optional=True)
        for index in range(held + 1)
    ]


def _needs(job: Job) -> Mapping[str, Need]:
    return method_of(job).equipment(job)


def _is_optional(job: Job, key: str) -> bool:
    return _needs(job).get(key) != "required"


def _bath_work(job: Job) -> Group:
    optional = _is_optional(job, "references")
    places = [Place("references.0", "reference", _("First reference"), optional=optional)]
    if job.references:
        places.append(Place("references.1", "reference", _("Second reference"), optional=True))
    places.append(Place("bath", "bath", terms.standard_name("bath"), optional=optional))
    if job.bath or job.other_baths:
        places += _listed(job, "other_baths", "bath", _("Another bath"), _("Another bath"))
    hint = _(
        "Use two references if you can, so that they check each other. An additional bath is used "
        "for the points in its range."
    )
    return Group(_("References and baths"), hint, tuple(places))


def _meters(job: Job) -> Group:
    by_bridge = not _is_optional(job, "bridge")
    places = (
        Place("bridge", "bridge", terms.standard_name("bridge"), optional=not by_bridge),
        Place("resistor", "resistor", terms.standard_name("resistor"), optional=not by_bridge),
        Place("multimeter", "multimeter", terms.standard_name("multimeter"), optional=True),
    )
    return Group(
        _("Measuring resistance"), _("A bridge with its standard resistor, or else a multimeter."), places
    )


_GROUPS = {"cells": _cells, "bridge": _meters, "references": _bath_work}


def groups(job: Job) -> list[Group]:
    """The cards of the Equipment step, in the order in which the method asks for its equipment."""
    found = [_GROUPS[key](job) for key in method_of(job).equipment(job) if key in _GROUPS]
    others = _listed(job, "other_standards", "ambient", _("Ambient sensor"), _("Another sensor"))
    hint = _("The certificate lists these for traceability. They are not part of any budget.")
    return [*found, Group(_("Ambient conditions"), hint, tuple(others))]


def _places(job: Job) -> list[Place]:
    return [place for group in groups(job) for place in group.places]


def empty_places(job: Job) -> list[Place]:
    """Those that the method cannot do without."""
    return [place for place in _places(job) if not place.optional and value_at(job, place.key) is None]


def is_replaceable(place: Place, register: Sequence[Equipment]) -> bool:
    """Whether a multimeter from the register can do without this place."""
    return place.kind in ("bridge", "resistor") and any(item.kind == "multimeter" for item in register)


def lacks_equipment(job: Job, register: Sequence[Equipment]) -> bool:
    """Whether the register has nothing for a place that the method cannot do without."""
    return any(not (each.suitable(register) or is_replaceable(each, register)) for each in empty_places(job))


def missing_data(job: Job, place: Place) -> list[str]:
    """In words, what the standard in this place lacks for the budget or for the certificate."""
    standard = value_at(job, place.key)
    counts = standard and place.kind != "ambient"
    return missing_fields(place.kind, standard) if counts and "required" in _needs(job).values() else []


def incomplete_places(job: Job) -> list[Place]:
    """Those for which `missing_data` finds something."""
    return [place for place in _places(job) if missing_data(job, place)]


def without_guesses(job: Job, filled: Job, register: Sequence[Equipment]) -> tuple[Job, list[Place]]:
    """`filled`, less what was new in it and could as well have been another item; and those places."""
    guessed = []
    for place in _places(filled):
        suitable = place.suitable(register)
        rivals = [item for item in suitable if item.status != "overdue"] or suitable
        is_new = value_at(job, place.key) is None and value_at(filled, place.key) is not None
        if is_new and len(rivals) > (2 if place.kind == "reference" else 1):
            guessed.append(place)
    for place in reversed(guessed):
        filled = with_value(filled, place.key, None)
    # The second reference has no place until there is a first.
    shown = {place.key for place in _places(filled)}
    return filled, [place for place in guessed if place.key in shown]

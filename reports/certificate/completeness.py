"""What a real laboratory must state before it issues a certificate (ISO/IEC 17025:2017, 7.8.2 and 7.8.4)."""

from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from engine.currents import unit_currents_mA
from engine.job import ICE, UNIT, Job
from engine.labels import used_readings
from engine.methods import standards_of, uses
from engine.problems import Message, message
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.letterhead import Letterhead
from reports.wording import N_, _
from reports.wording.terms import standard_name

_OF_JOB = {
    "customer.name": N_("The customer's name"),
    "customer.address": N_("The customer's address"),
    "thermometer.maker": N_("The thermometer's maker"),
    "thermometer.model": N_("The thermometer's model"),
    "thermometer.serial": N_("The thermometer's serial number or assigned code"),
    "thermometer.condition": N_("The thermometer's condition on receipt"),
    "thermometer.immersion_mm": N_("The immersion depth"),
    "conditions.received": N_("The date of receipt"),
    "conditions.started": N_("The first day of the measurements"),
    "conditions.finished": N_("The last day of the measurements"),
    "conditions.ambient_C": N_("The ambient temperature"),
    "conditions.humidity_percent": N_("The relative humidity"),
    "conditions.current_mA": N_("The measuring current"),
}
_OF_LETTERHEAD = {"name": N_("The laboratory's name"), "address": N_("The laboratory's address")}
_OF_STANDARD = {
    "certificate": N_("the number of its certificate"),
    "issuer": N_("the issuer of its certificate"),
}
_DATES = {
    "received": N_("the date of receipt"),
    "started": N_("the first day of the measurements"),
    "finished": N_("the last day of the measurements"),
}
# A bath is characterised by the laboratory itself, and takes its temperature from the references.
UNCERTIFIED_KINDS = ("bath", "ice_bath")


def missing_details(job: Job, letterhead: Letterhead | None = None) -> list[Message]:
    """Each message has the dotted `key` of what it misses. Its details are in the user's language."""
    stated = {key: attrgetter(key)(job) for key in _OF_JOB}
    if any(unit_currents_mA(job)) or not uses(job, "conditions.current_mA", UNIT):
        del stated["conditions.current_mA"]
    missing = [_not_stated(key, _OF_JOB[key]) for key, value in stated.items() if _is_blank(value)]
    for name, detail in _OF_LETTERHEAD.items() if letterhead else ():
        if _is_blank(getattr(letterhead, name)):
            missing.append(_not_stated(f"letterhead.{name}", detail))
    return [*missing, *_dates_out_of_order(job), *_untraceable(job), *_unnamed(job)]


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _not_stated(key: str, detail: str) -> Message:
    return message("certificate.not_stated", key=key, detail=_(detail))


def _dates_out_of_order(job: Job) -> Iterator[Message]:
    dates = [(name, date) for name in _DATES if (date := getattr(job.conditions, name))]
    for (earlier, earlier_date), (later, later_date) in pairwise(dates):
        if later_date < earlier_date:
            yield message(
                "certificate.dates_out_of_order",
                key=f"conditions.{later}",
                later=_(_OF_JOB[f"conditions.{later}"]),
                later_date=later_date.isoformat(),
                earlier=_(_DATES[earlier]),
                earlier_date=earlier_date.isoformat(),
            )


def _untraceable(job: Job) -> Iterator[Message]:
    certified = [(kind, standard) for kind, standard in standards_of(job) if kind not in UNCERTIFIED_KINDS]
    if not certified:
        yield message("certificate.no_standards", key="other_standards")
    for kind, standard in certified:
        key = {"reference": "references", "other": "other_standards"}.get(
            kind, kind.replace("cell:", "cells.")
        )
        for name, detail in _OF_STANDARD.items():
            if _is_blank(getattr(standard, name)):
                yield message(
                    "certificate.standard_not_traceable",
                    key=key if kind in ("reference", "other") else f"{key}.{name}",
                    standard=f"{standard_name(kind)} {standard.id}".strip(),
                    detail=_(detail),
                )


def _instrument(job: Job) -> Iterator[Message]:
    if job.bridge is None and job.multimeter is None:
        yield _not_stated("bridge", N_("The instrument that read the resistances"))


def _cells(job: Job) -> Iterator[Message]:
    for point in dict.fromkeys(reading.point for _index, reading in used_readings(job)):
        if point not in job.cells:
            detail = _("The cell used at {point:point}", point=point)
            yield message("certificate.not_stated", key=f"cells.{point}", detail=detail)


def _references(job: Job) -> Iterator[Message]:
    for reference in job.references:
        tabulated = [each.uncertainty_mK for each in reference.calibration_table]
        if not all(each and each.standard_u for each in tabulated or (reference.calibration_mK,)):
            yield message(
                "certificate.standard_not_traceable",
                key="references",
                standard=f"{standard_name('reference')} {reference.id}",
                detail=_("the uncertainty of its calibration"),
            )


def _bath_reference(job: Job) -> Iterator[Message]:
    if job.bath_points and not (job.references or job.other_standards):
        yield _not_stated("references", N_("The reference thermometer used at the bath points"))


def _ice_bath(job: Job) -> Iterator[Message]:
    in_ice = any((each.point, each.thermometer) == (ICE, UNIT) for _index, each in used_readings(job))
    if in_ice and job.ice_bath is None:
        yield _not_stated("ice_bath", N_("The ice bath"))


_EQUIPMENT = {
    "ice_bath": _ice_bath,
    "instrument": _instrument,
    "cells": _cells,
    "references": _references,
    "bath_reference": _bath_reference,
}


def _unnamed(job: Job) -> Iterator[Message]:
    """What the method cannot have been done without. Left out, it would count as free of uncertainty."""
    for kind in METHOD_DOCUMENTS[job.method].equipment:
        yield from _EQUIPMENT[kind](job)

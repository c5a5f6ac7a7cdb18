"""What each method's documents hold. This is the only file of the documents that names a method."""

from dataclasses import dataclass
from typing import Literal

from engine.job import Method
from reports.wording import N_

# `pages.py` has the title and the content of each, and `reports/dcc/results.py` its part of the DCC.
Section = Literal[
    "method",
    "conditions",
    "traceability",
    "as_found",
    "resistances",
    "errors",
    "curves",
    "curve_uncertainty",
    "error_uncertainty",
    "characteristics",
    "previous",
    "conformity",
    "remarks",
    "authenticity",
]
Equipment = Literal["instrument", "cells", "references", "bath_reference", "ice_bath"]

_OPENING: tuple[Section, ...] = ("method", "conditions", "traceability")
_CLOSING: tuple[Section, ...] = ("conformity", "remarks", "authenticity")
_OF_A_RESISTANCE: tuple[Section, ...] = (
    "as_found",
    "resistances",
    "curves",
    "curve_uncertainty",
    "characteristics",
    "previous",
)


@dataclass(frozen=True, kw_only=True)
class MethodDocuments:
    """A method's sections and sentences. A sentence is a template, and an empty one is not printed."""

    description: str
    item: str = N_("Platinum resistance thermometer")
    sections: tuple[Section, ...] = (*_OPENING, *_OF_A_RESISTANCE, *_CLOSING)
    equipment: tuple[Equipment, ...] = ()  # that a certificate must name
    zero_current: str = ""  # how results at 0 mA were found
    bath_points: str = ""  # how the job's `bath_points` were measured
    no_corrections: str = ""  # in place of the list of corrections
    no_annealing: str = ""  # in place of the annealing
    ratio_note: str = ""  # which R(TPW) the results use; `{rtpw}` is its value
    residual_note: str = ""  # which R(TPW) the residuals of an ITS-90 fit use
    budget_caption: str = N_("Budget of the thermometer's resistance at {t} °C")  # after the bath's budget


METHOD_DOCUMENTS: dict[Method, MethodDocuments] = {
    "fixed-points": MethodDocuments(
        description=N_(
            "The thermometer was calibrated at fixed points of the International Temperature Scale of 1990 "
            "(ITS-90). Each resistance was divided by the resistance at the triple point of water (TPW) to "
            "give the ratio $W$."
        ),
        equipment=("instrument", "cells", "bath_reference"),
        zero_current=N_(
            "The values at 0 mA were extrapolated to zero current, and are free of self-heating."
        ),
        bath_points=N_(
            "The points that are named by a temperature were measured by comparison in a bath. Their $W$ "
            "uses the last $R$(TPW)."
        ),
        no_corrections=N_("No corrections were applied."),
        no_annealing=N_("The thermometer was not annealed."),
        ratio_note=N_(
            "$R$ is the measured resistance. $W$ = $R$/$R$(TPW) uses the first $R$(TPW) measured after each "
            "point."
        ),
    ),
    "comparison": MethodDocuments(
        description=N_(
            "The thermometer was calibrated by comparison with the standards listed below, in a medium of "
            "controlled temperature, following procedure TH-005 of the Centro Español de Metrología."
        ),
        equipment=("instrument", "references", "ice_bath"),
        ratio_note=N_(
            "$R$ is the measured resistance. $W$ = $R$/$R$(TPW) uses the mean of the first and the last "
            "resistance at the triple point of water (TPW), {rtpw} Ω."
        ),
        residual_note=N_(
            "The residuals use $W$ from the mean $R$(TPW). The $R$(TPW) beside the coefficients is the last "
            "one measured."
        ),
    ),
    "least-squares": MethodDocuments(
        description=N_(
            "The thermometer's resistance was measured at known temperatures on the International "
            "Temperature Scale of 1990 (ITS-90), and a curve was fitted to these pairs."
        ),
        ratio_note=N_(
            "$R$ is the measured resistance. $W$ = $R$/$R$(TPW) uses {rtpw} Ω, from the last measurement at "
            "the triple point of water (TPW) or in ice."
        ),
    ),
    "indicator": MethodDocuments(
        description=N_(
            "The probe and its indicator were calibrated together, by comparison with the standards listed "
            "below, in a medium of controlled temperature. The results apply to this combination only."
        ),
        item=N_("Thermometer (probe and indicator)"),
        sections=(*_OPENING, "errors", "error_uncertainty", "characteristics", *_CLOSING),
        equipment=("instrument", "references", "ice_bath"),
        budget_caption=N_("Budget of the error at {t} °C"),
    ),
}

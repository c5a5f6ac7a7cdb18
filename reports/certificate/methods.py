"""What each method's documents hold. This is the only file of the documents that names a method."""

from dataclasses import dataclass
from typing import Literal

from engine.job import Method
from reports.wording import N_

# `pages.py` has the title and the content of each.
Section = Literal[
    "method",
    "conditions",
    "traceability",
    "results",
    "curves",
    "uncertainty",
    "characteristics",
    "conformity",
    "remarks",
    "authenticity",
]
Equipment = Literal["instrument", "cells", "references"]

_WITH_A_CURVE: tuple[Section, ...] = (
    "method",
    "conditions",
    "traceability",
    "results",
    "curves",
    "uncertainty",
    "characteristics",
    "conformity",
    "remarks",
    "authenticity",
)


@dataclass(frozen=True, kw_only=True)
class MethodDocuments:
    """A method's sections and sentences. A sentence is a template, and an empty one is not printed."""

    description: str
    sections: tuple[Section, ...] = _WITH_A_CURVE
    equipment: tuple[Equipment, ...] = ()  # that a certificate must name
    zero_current: str = ""  # how results at 0 mA were found
    bath_points: str = ""  # how the job's `bath_points` were measured
    ratio_note: str = ""  # which R(TPW) the results use
    residual_note: str = ""  # which R(TPW) the residuals of an ITS-90 fit use


METHOD_DOCUMENTS: dict[Method, MethodDocuments] = {
    "fixed-points": MethodDocuments(
        description=N_(
            "The thermometer was calibrated at fixed points of the International Temperature Scale of 1990 "
            "(ITS-90). Each resistance was corrected to the defined temperature of its point, and divided by "
            "the resistance at the triple point of water (TPW) to give the ratio $W$."
        ),
        equipment=("instrument", "cells"),
        zero_current=N_(
            "The values at 0 mA were extrapolated from measurements at two currents, and are free of "
            "self-heating."
        ),
        bath_points=N_("The points that are named by a temperature were measured by comparison in a bath."),
        ratio_note=N_("$W$ = $R$/$R$(TPW), with the $R$(TPW) that was measured next after each point."),
    ),
    "comparison": MethodDocuments(
        description=N_(
            "The thermometer was calibrated by comparison with the standards listed below, in a medium of "
            "controlled temperature, following procedure TH-005 of the Centro Español de Metrología."
        ),
        equipment=("instrument", "references"),
        ratio_note=N_("$W$ = $R$/$R$(TPW), with the mean of the first and the last $R$(TPW)."),
        residual_note=N_(
            "The residuals use $W$ from the mean $R$(TPW). The $R$(TPW) beside the coefficients is the last "
            "one measured."
        ),
    ),
    "least-squares": MethodDocuments(
        description=N_(
            "The thermometer's resistance was measured at known temperatures on the International "
            "Temperature Scale of 1990 (ITS-90), and a curve was fitted to these pairs by least squares."
        ),
        ratio_note=N_("$W$ = $R$/$R$(TPW), with the last $R$(TPW) that was measured."),
    ),
}

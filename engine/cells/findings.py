"""From a cell's studies to the figures that its budget rows use."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from engine.cells.comparison import offset_mK
from engine.cells.history import LEAST_REALISATIONS, chart, comparable
from engine.cells.immersion import judge_profile
from engine.cells.studies import Comparison, Evidence, Profile, Purity, Study, of_kind
from engine.equipment import Cell, FixedPointSource, Origin
from engine.quantity import Quantity

Studies = Sequence[Study[Evidence]]


@dataclass(frozen=True)
class Finding:
    """What one study gives to one budget row."""

    source: FixedPointSource
    origin: Origin
    keys: dict[str, Any]  # of the cell


def _origin(kind: str, study: Study[Evidence]) -> Origin:
    return Origin.parse({"study": kind, "date": study.date, "record": str(study.id)})


def findings(cell: Cell, point: str, T90_K: float, studies: Studies) -> Iterator[Finding]:
    """The latest study of each kind decides its row."""
    if realisations := comparable(studies, point):
        latest = realisations[-1]
        change = Quantity(half_width=abs(latest.evidence.change_mK))
        yield Finding("plateau", _origin("plateau", latest), {"plateau_mK": change})
        if len(realisations) >= LEAST_REALISATIONS and (changes := chart(realisations, "change", T90_K)):
            spread = Quantity(u=changes.deviation, dof=len(realisations) - 1.0)
            yield Finding("realisation", _origin("history", latest), {"realisation_mK": spread})
    for profile in of_kind(studies, Profile)[-1:]:
        departure = Quantity(half_width=abs(judge_profile(profile.evidence, point, T90_K).departure_mK))
        yield Finding("immersion", _origin("immersion", profile), {"immersion_mK": departure})
    for purity in of_kind(studies, Purity)[-1:]:
        origin = _origin("impurity_fit" if purity.evidence.method == "fit" else "assay", purity)
        keys: dict[str, Any] = {"impurity_fraction": purity.evidence.fraction, "assay": purity.evidence.assay}
        yield Finding("impurities", origin, keys)
    certified = cell.calibrated if cell.calibrated and cell.offset_mK else datetime.date.min
    adopted = [study for study in of_kind(studies, Comparison) if study.evidence.adopted]
    for comparison in adopted[-1:]:
        if comparison.date >= certified:
            # A comparison sees the cell as it is. Only an open cell's pressure can differ next time.
            includes = ("isotopes", "impurities", *(("gas_pressure",) if cell.sealed else ()))
            keys = {"offset_mK": offset_mK(comparison.evidence, T90_K), "certificate_includes": includes}
            yield Finding("cell_certificate", _origin("comparison", comparison), keys)


def informed(cell: Cell, point: str, T90_K: float, studies: Studies) -> Cell:
    """The cell with its findings in place. A finding replaces a figure that was stated for its row."""
    for finding in list(findings(cell, point, T90_K, studies)):
        cell = cell.changed(
            **finding.keys,
            stated_mK={source: u for source, u in cell.stated_mK.items() if source != finding.source},
            origins={**cell.origins, finding.source: finding.origin},
        )
    return cell

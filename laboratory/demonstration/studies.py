"""The demonstration's made-up studies and checks. They agree with the figures that its register states."""

import datetime
import math
import statistics

import numpy as np

from drivers.files.source import SourceFile
from engine.cells import outcomes
from engine.cells.immersion import JUDGED_CM
from engine.cells.plateau import analyse, usual_transition
from engine.cells.realised import prepare
from engine.cells.studies import (
    BathRow,
    BathStudy,
    Comparison,
    Height,
    Profile,
    Purity,
    Realisation,
    ReferenceCheck,
    ResistorCheck,
    ValueRule,
)
from engine.equipment import Cell, FixedPointSource, Reference, Resistor
from engine.points import TPW_K
from engine.quantity import Quantity
from engine.scale import reference_ratio, reference_slope_per_K
from laboratory import clock
from laboratory.access.session import Session
from laboratory.register.cell_studies import CellStudies
from laboratory.register.checks import BathStudies, Checks
from laboratory.register.equipment import Equipment, Register
from reports.wording import _

# Oldest first. The shape of a series of checks: each is scaled to its standard's own figures.
_DAYS_AGO = (140, 110, 80, 50, 20)
_PATTERN = (0.6, 0.1, 1.0, 0.35, 0.0)
_CHECK_THERMOMETER, _RTPW_OHM = "CHECK-SPRT", 25.5
_LOGGED_POINT = "Zn"


def _ago(days: int) -> datetime.date:
    return clock.today() - datetime.timedelta(days=days)


def _u_mK(cell: Cell, source: FixedPointSource) -> float:
    modelled: Quantity | None = getattr(cell, f"{source}_mK")
    return cell.stated_mK.get(source, modelled.standard_u if modelled else 0.0)


def _logged_freeze(cell: CellStudies, change_mK: float) -> tuple[Realisation, SourceFile]:
    """A supercool, eight hours of plateau and a run-off, whose value is taken at the liquidus."""
    time_s = np.arange(0.0, 39_000.0, 60.0)
    plateau_mK = -change_mK * np.clip((time_s - 4200) / 28_800, 0, 1) - 1000 * np.exp(
        -abs(time_s - 3600) / 50
    )
    run_off_mK = 1500 * (1 - np.exp(-((np.maximum(time_s - 33_000, 0) / 1000) ** 2)))
    mK = np.where(time_s < 3600, np.minimum(1500, -1000 + 0.9 * (3600 - time_s)), plateau_mK - run_off_mK)
    mK += np.random.default_rng(1).normal(0, 0.02, len(mK))
    T90_K = cell.point.T90_K
    ohm = (_RTPW_OHM * (_W(T90_K) + float(reference_slope_per_K(T90_K)) * mK / 1e3)).round(7)
    rows = (f"{seconds:.0f},{each:.7f}\n" for seconds, each in zip(time_s, ohm, strict=True))
    log = SourceFile("made-up-freeze.csv", "".join(["time_s,resistance_ohm\n", *rows]).encode())
    curve = prepare(time_s, ohm, cell.point.name, _RTPW_OHM)
    rule = ValueRule(kind="liquidus")
    return outcomes.as_realisation(curve, analyse(curve), log.name, _CHECK_THERMOMETER, rule=rule), log


def _W(T90_K: float) -> float:
    """Of the made-up check thermometer."""
    return 1 + (float(reference_ratio(T90_K)) - 1) * (1 - 2e-4)


def _study_cell(cell: CellStudies) -> None:
    stated, point = cell.cell(), cell.point
    scale_mK = _u_mK(stated, "realisation") / statistics.stdev(_PATTERN)
    for days, step in zip(_DAYS_AGO, _PATTERN, strict=True):
        change_mK = round(math.sqrt(3) * _u_mK(stated, "plateau") + scale_mK * step, 3)
        if point.name == _LOGGED_POINT and days == _DAYS_AGO[-2]:
            realisation, log = _logged_freeze(cell, change_mK)
            cell.add(realisation, _ago(days), log)
            continue
        W = _W(point.T90_K) + float(reference_slope_per_K(point.T90_K)) * (step - 0.4) * scale_mK / 1e3
        realisation = Realisation(
            transition=usual_transition(point.name) or "melt",
            change_mK=change_mK,
            duration_h=8.0 + 2 * step,
            thermometer=_CHECK_THERMOMETER,
            W=None if point.name == "TPW" else round(W, 8),
        )
        cell.add(realisation, _ago(days))
    slope_mK_per_cm = -point.depth_mK_per_m / 100 - math.sqrt(3) * _u_mK(stated, "immersion") / JUDGED_CM
    heights = [Height(height_cm=float(cm), reading=round(slope_mK_per_cm * cm, 3) + 0.0) for cm in range(7)]
    cell.add(Profile(heights=tuple(heights)), _ago(_DAYS_AGO[1]))
    if stated.impurity_fraction:
        source = _("The supplier's made-up analysis")
        cell.add(
            Purity(method="maximum", fraction=stated.impurity_fraction, source=source), _ago(_DAYS_AGO[0])
        )
    offset_K = (stated.offset_mK.value if stated.offset_mK else 0.0) / 1e3
    U_mK = round(2 * math.hypot(_u_mK(stated, "realisation"), _u_mK(stated, "plateau"), 0.2), 2)
    compared = Comparison(
        reference=_("Made-up travelling cell"),
        T90_K=round(point.T90_K + offset_K, 6),
        U_mK=U_mK,
        reference_T90_K=round(point.T90_K + offset_K + 0.4 * U_mK / 1e3, 6),
        reference_U_mK=U_mK,
    )
    cell.add(compared, _ago(_DAYS_AGO[2]))


def _check_reference(checks: Checks, rtpw_ohm: float) -> None:
    for number, (days, step) in enumerate(zip(_DAYS_AGO, _PATTERN, strict=True)):
        mK = 0.4 * number + 1.2 * step
        ohm = round(rtpw_ohm * (1 + float(reference_slope_per_K(TPW_K)) * mK / 1e3), 6)
        checks.add(ReferenceCheck(against="CELL-TPW", resistance_ohm=ohm, limit=6.0), _ago(days))


def _check_resistor(checks: Checks, own_ohm: float, other: Resistor) -> None:
    assert other.resistance_ohm
    for days, step in zip(_DAYS_AGO, _PATTERN, strict=True):
        ratio = round(own_ohm * (1 + 0.15e-6 * (step - 0.3)) / other.resistance_ohm.value, 9)
        check = ResistorCheck(
            against=other.id, against_ohm=other.resistance_ohm.value, ratio=ratio, limit=0.5
        )
        checks.add(check, _ago(days))


def _study_bath(bath: BathStudies) -> None:
    rows = [
        BathRow(
            t_C=t_C,
            thermometer="P2",
            position=position,
            stability_mK=round(5.0 + t_C / 200, 1),
            difference_mK=round(share * (10.0 + t_C / 100), 1),
        )
        for t_C in (0.0, 100.0, 200.0, 300.0, 420.0)
        for position, share in ((_("Top, at the wall"), -0.4), (_("Bottom, in the middle"), 0.6))
    ]
    bath.add(BathStudy(medium=_("Made-up bath fluid"), rows=tuple(rows)), _ago(_DAYS_AGO[0]))


def _study(session: Session, item: Equipment, resistors: list[Resistor]) -> None:
    standard = item.standard
    if item.kind == "cell":
        _study_cell(CellStudies(session, item.id))
    elif item.kind == "bath":
        _study_bath(BathStudies(session, item.id))
    elif isinstance(standard, Reference) and standard.rtpw_ohm:
        _check_reference(Checks(session, item.id), standard.rtpw_ohm)
    elif isinstance(standard, Resistor) and standard.resistance_ohm:
        other = next(each for each in resistors if each.id != standard.id)
        _check_resistor(Checks(session, item.id), standard.resistance_ohm.value, other)


def add_studies(session: Session) -> None:
    """Five months of studies and checks for each cell, reference, resistor and bath."""
    items = Register(session).all()
    resistors = [item.standard for item in items if isinstance(item.standard, Resistor)]
    for item in items:
        _study(session, item, resistors)

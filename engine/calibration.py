"""Using a calibration: resistance to temperature and back, tables, and coefficients for a readout."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from engine.curves import Curve, CvdCurve, Its90Curve
from engine.fits.interpolation import coefficients_through
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.result import CurveUncertainty, FitResult
from engine.rounding import printed_coefficients, printed_rtpw_ohm, round_uncertainty, significant
from engine.scale import Array
from engine.subranges import SUBRANGES

Unit = Literal["°C", "K", "°F"]
# A temperature in each unit is the first figure times t/°C, plus the second.
UNITS: dict[Unit, tuple[float, float]] = {"°C": (1.0, 0.0), "K": (1.0, 273.15), "°F": (1.8, 32.0)}
MOST_TABLE_ROWS = 200_000
_TABLE_STEPS_C = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 25, 50)
_ROWS_ON_A_PAGE = 38


def from_celsius(t_C: float, unit: Unit) -> float:
    """The temperature in `unit`."""
    return t_C * UNITS[unit][0] + UNITS[unit][1]


def to_celsius(value: float, unit: Unit) -> float:
    """A temperature given in `unit`, in °C."""
    return (value - UNITS[unit][1]) / UNITS[unit][0]


@dataclass(frozen=True)
class Conversion:
    """A temperature and the resistance that a calibration gives it."""

    t90_C: float
    resistance_ohm: float
    W: float
    sensitivity_ohm_per_K: float
    extrapolated: bool
    U_mK: float | None  # of the calibration alone; none where it is extrapolated or states none
    cmc_mK: float  # zero outside the laboratory's scope

    @property
    def printed_U_mK(self) -> Decimal | None:
        """U as a certificate rounds it."""
        return round_uncertainty(self.U_mK, self.cmc_mK or None) if self.U_mK else None


@dataclass(frozen=True)
class Calibration:
    """One thermometer's curves at one current. Each temperature takes the narrowest curve that covers it."""

    curves: tuple[tuple[Curve, CurveUncertainty | None], ...]

    @classmethod
    def of(cls, fits: Sequence[FitResult]) -> Self:
        """From a result's fits at one current."""
        ordered = sorted(fits, key=lambda fit: fit.curve.high_C - fit.curve.low_C)
        return cls(tuple((fit.curve, fit.uncertainty) for fit in ordered))

    @property
    def span_C(self) -> tuple[float, float]:
        """The lowest and the highest temperature that any of its curves covers."""
        return min(curve.low_C for curve, _u in self.curves), max(curve.high_C for curve, _u in self.curves)

    def _nearest(self, t_by_curve_C: Sequence[Array]) -> list[int]:
        """For each value, the first curve that covers it, or else the one that it misses by least."""
        misses = [
            np.where(curve.extrapolated(t), np.maximum(curve.low_C - t, t - curve.high_C), 0.0)
            for (curve, _u), t in zip(self.curves, t_by_curve_C, strict=True)
        ]
        chosen: list[int] = np.argmin(np.nan_to_num(misses, nan=np.inf), axis=0).tolist()
        return chosen

    def _conversions(self, t_C: Sequence[Array], R_ohm: Sequence[Array]) -> list[Conversion]:
        columns = []
        for (curve, u), t, R in zip(self.curves, t_C, R_ohm, strict=True):
            outside = curve.extrapolated(t)
            U = np.where(outside, np.nan, np.interp(t, u.t90_C, u.U_mK) if u else np.nan)
            cmc = np.interp(t, u.t90_C, [each or 0.0 for each in u.cmc_mK]) if u else np.zeros_like(t)
            parts = (t, R, R / curve.rtpw_ohm, curve.sensitivity_ohm_per_K(t), outside, U, cmc)
            columns.append(list(zip(*(part.tolist() for part in parts), strict=True)))
        rows = (columns[curve][row] for row, curve in enumerate(self._nearest(t_C)))
        return [
            Conversion(
                t90_C=t,
                resistance_ohm=R,
                W=W,
                sensitivity_ohm_per_K=s,
                extrapolated=outside,
                U_mK=None if math.isnan(U) else U,
                cmc_mK=cmc,
            )
            for t, R, W, s, outside, U, cmc in rows
        ]

    def at_resistances(self, resistance_ohm: ArrayLike) -> list[Conversion]:
        """One for each resistance. Raises if no temperature gives one of them."""
        R = np.atleast_1d(np.asarray(resistance_ohm, dtype=float))
        t_C = [curve.temperature_C(R) for curve, _u in self.curves]
        if (unanswered := R[np.isnan(t_C).all(axis=0)]).size:
            raise Problem("fit.no_temperature", resistance_ohm=float(unanswered[0]))
        return self._conversions(t_C, [R] * len(self.curves))

    def at_temperatures(self, t90_C: ArrayLike) -> list[Conversion]:
        """One for each temperature. Raises if one of them has no resistance."""
        t = np.atleast_1d(np.asarray(t90_C, dtype=float))
        found = self._conversions(
            [t] * len(self.curves), [curve.resistance_ohm(t) for curve, _u in self.curves]
        )
        for each in found:
            if not each.resistance_ohm > 0:
                raise Problem("fit.no_resistance", t_C=each.t90_C)
        return found

    def table(self, start: float, stop: float, step: float, unit: Unit = "°C") -> list[Conversion]:
        """The limits and the step are in `unit`."""
        if not (step > 0 and 0 <= (stop - start) / step < MOST_TABLE_ROWS):
            raise Problem("fit.table_rows", most=MOST_TABLE_ROWS)
        count = math.floor((stop - start) / step + 1e-9) + 1
        return self.at_temperatures([to_celsius(start + row * step, unit) for row in range(count)])


def shorter_subranges(curve: Curve) -> list[str]:
    """Those whose fixed points all lie in the curve's range."""
    own = curve.subrange if isinstance(curve, Its90Curve) else None
    return [
        name
        for name, subrange in SUBRANGES.items()
        if name != own
        and not curve.extrapolated([FIXED_POINTS[each].t90_C for each in subrange.points]).any()
    ]


def derived(curve: Curve, subrange: str) -> Its90Curve:
    """The subrange's coefficients through this curve's W at its fixed points. Copying them would be wrong."""
    if subrange not in shorter_subranges(curve):
        raise Problem("fit.not_shorter", subrange=subrange)
    t90_C = [FIXED_POINTS[point].t90_C for point in SUBRANGES[subrange].points]
    W = curve.resistance_ohm(t90_C) / curve.rtpw_ohm
    return Its90Curve.over_subrange(
        subrange, curve.rtpw_ohm, coefficients_through(subrange, t90_C, W.tolist())
    )


def readout_coefficients(curve: Curve, *, callendar: bool = False) -> list[tuple[str, Decimal]]:
    """Under the names, and in the order, that readouts ask for. `callendar` gives α, δ, β for A, B, C."""
    printed = printed_coefficients(curve)
    if isinstance(curve, Its90Curve):
        subrange = SUBRANGES[curve.subrange]
        named = [(subrange.readout_name(name), printed[name]) for name in subrange.coefficient_names]
        return [("RTPW", printed_rtpw_ohm(curve)), *named]
    if callendar and isinstance(curve, CvdCurve):
        constants = [(name.upper(), significant(value, 10)) for name, value in curve.alpha_delta_beta.items()]
        return [("R0", printed["R0"]), *constants]
    return list(printed.items())


def table_step_C(span_C: float) -> float:
    """The smallest usual step that keeps a table over this span to one page."""
    return next((step for step in _TABLE_STEPS_C if span_C / step <= _ROWS_ON_A_PAGE), _TABLE_STEPS_C[-1])


def annex_table(fit: FitResult, step_C: float | None = None) -> list[Conversion]:
    """The curve at the ends of its range, and at the multiples of a step between them."""
    low_C, high_C, spread = fit.curve.low_C, fit.curve.high_C, fit.uncertainty
    step_C = step_C or table_step_C(high_C - low_C)
    counts = range(math.floor(low_C / step_C + 1e-9) + 1, math.ceil(high_C / step_C - 1e-9))
    rows = Calibration.of([fit]).at_temperatures(
        [low_C, *(round(step_C * count, 9) for count in counts), high_C]
    )
    if not (spread and spread.scope):
        return rows
    u_mK = np.interp([row.t90_C for row in rows], spread.t90_C, spread.u_mK).tolist()
    cmcs_mK = [spread.scope.curve_mK(row.t90_C) or 0.0 for row in rows]
    return [
        replace(row, U_mK=max(spread.k * u, cmc), cmc_mK=cmc)
        for row, u, cmc in zip(rows, u_mK, cmcs_mK, strict=True)
    ]

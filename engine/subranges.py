"""The eleven subranges and their deviation functions (ITS-90 3.3, equations 12 to 14).

W is always the thermometer's own ratio, never Wr.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from engine.points import FIXED_POINTS, TPW_C

# fmt: off
SubrangeName = Literal["h2-tpw", "ne-tpw", "o2-tpw", "ar-tpw", "hg-ga",
                       "tpw-ag", "tpw-al", "tpw-zn", "tpw-sn", "tpw-in", "tpw-ga"]
# fmt: on


def _ln(W: Any) -> Any:
    """A complex W is a derivative's tiny step, where this is exact. Wine has no complex logarithm."""
    return np.log(W.real) + 1j * W.imag / W.real if np.iscomplexobj(W) else np.log(W)


@dataclass(frozen=True)
class Term:
    """coefficient × (W − 1)^power × (ln W)^log_power, or d (W − W_Al)² above aluminium only."""

    coefficient: str
    power: int = 0
    log_power: int = 0
    above_aluminium: bool = False

    def at(self, W: Any, W_Al: Any) -> Any:
        """Its value at W, without its coefficient."""
        if self.above_aluminium:
            return (W - W_Al) ** 2 * (np.real(W) > W_Al)
        if not self.log_power:
            return (W - 1) ** self.power
        return (W - 1) ** self.power * _ln(W) ** self.log_power

    @property
    def text(self) -> str:
        """As a certificate prints it."""
        if self.above_aluminium:
            return f"{self.coefficient}(W − W_Al)²"
        powers = ("", "", "²", "³", "⁴", "⁵", "⁶", "⁷")
        linear = f"(W − 1){powers[self.power]}" if self.power else ""
        logarithm = {0: "", 1: " ln W"}.get(self.log_power, f"(ln W){powers[self.log_power]}")
        return self.coefficient + linear + logarithm


@dataclass(frozen=True)
class Subrange:
    """One subrange: its ends in °C, the terms of its deviation function, and its fixed points."""

    name: SubrangeName
    nist_number: int
    low_C: float
    high_C: float
    terms: tuple[Term, ...]
    points: tuple[str, ...]  # besides the triple point of water, coldest first

    @property
    def coefficient_names(self) -> tuple[str, ...]:
        """In the order of the terms."""
        return tuple(term.coefficient for term in self.terms)

    @property
    def equation(self) -> str:
        """Its deviation function, as a certificate prints it."""
        return "W − Wr = " + " + ".join(term.text for term in self.terms)

    def readout_name(self, coefficient: str) -> str:
        """The name that readouts ask for: a4, b8. The c1 to c5 of the cold subranges keep theirs."""
        if coefficient[-1].isdigit() or coefficient == "d":
            return coefficient
        return f"{coefficient}{self.nist_number}"

    def basis(self, W: Any, W_Al: Any = np.inf) -> Any:
        """The terms at W, without their coefficients, along a new last axis."""
        return np.stack([term.at(W, W_Al) for term in self.terms], axis=-1)


def _t(point: str) -> float:
    return FIXED_POINTS[point].t90_C


def _logarithms(count: int, shift: int) -> tuple[Term, ...]:
    return tuple(Term(f"c{i}", log_power=i + shift) for i in range(1, count + 1))


_a, _b, _c, _d = Term("a", 1), Term("b", 2), Term("c", 3), Term("d", above_aluminium=True)
_COLD = ("O2", "Ar", "Hg")

SUBRANGES: dict[str, Subrange] = {
    subrange.name: subrange
    for subrange in (
        Subrange(
            "h2-tpw", 1, _t("e-H2"), TPW_C, (_a, _b, *_logarithms(5, 2)), ("e-H2", "17K", "20K", "Ne", *_COLD)
        ),
        Subrange("ne-tpw", 2, _t("Ne"), TPW_C, (_a, _b, *_logarithms(3, 0)), ("e-H2", "Ne", *_COLD)),
        Subrange("o2-tpw", 3, _t("O2"), TPW_C, (_a, _b, *_logarithms(1, 1)), _COLD),
        Subrange("ar-tpw", 4, _t("Ar"), TPW_C, (_a, Term("b", 1, 1)), ("Ar", "Hg")),
        Subrange("hg-ga", 5, _t("Hg"), _t("Ga"), (_a, _b), ("Hg", "Ga")),
        Subrange("tpw-ag", 6, 0.0, _t("Ag"), (_a, _b, _c, _d), ("Sn", "Zn", "Al", "Ag")),
        Subrange("tpw-al", 7, 0.0, _t("Al"), (_a, _b, _c), ("Sn", "Zn", "Al")),
        Subrange("tpw-zn", 8, 0.0, _t("Zn"), (_a, _b), ("Sn", "Zn")),
        Subrange("tpw-sn", 9, 0.0, _t("Sn"), (_a, _b), ("In", "Sn")),
        Subrange("tpw-in", 10, 0.0, _t("In"), (_a,), ("In",)),
        Subrange("tpw-ga", 11, 0.0, _t("Ga"), (_a,), ("Ga",)),
    )
}


def points_needed(subranges: tuple[str, ...]) -> list[str]:
    """The points to measure besides water, in order: the hottest down to gallium, then the cold ones.

    The hottest goes first because it is the likeliest to shift the thermometer.
    """
    needed = {point for name in subranges for point in SUBRANGES[name].points}
    return sorted(needed, key=_t, reverse=True)


def measuring_order(subranges: tuple[str, ...], without: Collection[str] = ()) -> list[str]:
    """Every visit in order: the triple point of water first, and again after each other point."""
    points = [point for point in points_needed(subranges) if point not in without]
    return ["TPW", *(visit for point in points for visit in (point, "TPW"))]

"""The scale's own ambiguity between the fixed points (CCT Guide 5, 6.3), as standard uncertainties in mK."""

import numpy as np

from engine import scale
from engine.points import FIXED_POINTS, ZERO_C_K
from engine.scale import Array
from engine.subranges import SUBRANGES

_T = {name: point.T90_K for name, point in FIXED_POINTS.items()} | {"0 °C": ZERO_C_K}

# Type 3, between two thermometers: factor (T − T0)^p (T1 − T)^q.
_TYPE_3 = (
    ("Ne", "O2", 1.5e-4, 1.0, 1.5),
    ("O2", "Ar", 1.1e-3, 0.75, 0.75),
    ("Ar", "Hg", 2.2e-4, 0.75, 0.75),
    ("Hg", "TPW", 1.1e-5, 2.0, 1.0),
    ("0 °C", "Sn", 1.5e-5, 1.0, 1.0),
    ("Sn", "Zn", 3e-5, 1.0, 1.0),
    ("Zn", "Al", 3e-5, 1.0, 1.0),
    ("Al", "Ag", 5e-5, 1.0, 1.0),
)

# Type 1, between subranges, below 273.16 K: A1 to A5 of Σ Aj (T − T0)^j, by NIST number and interval.
_NEON_TO_OXYGEN = (1.22672e-1, -1.88293e-2, 1.16274e-3, -3.32079e-5, 3.61210e-7)
_MERCURY_TO_WATER = (9.61622e-4, -1.95292e-5, -1.27628e-7)
_TYPE_1: dict[int, dict[tuple[str, str], tuple[float, ...]]] = {
    1: {
        ("Ne", "O2"): _NEON_TO_OXYGEN,
        ("O2", "Ar"): (1.03503e-2, -9.83657e-4, 4.04173e-5, -8.84429e-7, 8.18525e-9),
        ("Ar", "Hg"): (5.93767e-3, -1.19004e-4, 9.79845e-7, -4.11701e-9, 7.43745e-12),
        ("Hg", "TPW"): (4.29253e-4, -8.51144e-6, -6.16575e-8),
    },
    2: {
        ("Ne", "O2"): _NEON_TO_OXYGEN,
        ("O2", "Ar"): (1.46965e-2, -1.22528e-3, 4.42159e-5, -9.02157e-7, 8.08877e-9),
        ("Ar", "Hg"): (8.17935e-3, -1.17448e-4, 5.21656e-7, -6.27718e-10, -3.52429e-13),
        ("Hg", "TPW"): (1.12123e-3, -2.41884e-5, -1.18754e-7),
    },
    3: {
        ("O2", "Ar"): (2.44661e-2, -2.17672e-3, 8.41030e-5, -1.78294e-6, 1.62720e-8),
        ("Ar", "Hg"): (4.51632e-3, -4.24606e-5, -1.54105e-7, 2.65234e-9, -7.17817e-12),
        ("Hg", "TPW"): (7.57190e-4, -1.63114e-5, -8.05881e-8),
    },
    4: {
        ("Ar", "Hg"): (1.26290e-2, -2.62539e-4, 2.32229e-6, -1.07172e-8, 2.11043e-11),
        ("Hg", "TPW"): _MERCURY_TO_WATER,
    },
    5: {("Hg", "TPW"): _MERCURY_TO_WATER},
}


def type_3_mK(T_K: Array) -> Array:
    """The difference between two thermometers that are calibrated alike, as a standard uncertainty."""
    u_mK = np.zeros_like(T_K)
    for low, high, factor, p, q in _TYPE_3:
        u_mK += factor * np.maximum(T_K - _T[low], 0) ** p * np.maximum(_T[high] - T_K, 0) ** q
    return u_mK


def type_1_mK(subrange: str, T_K: Array) -> Array:
    """The Guide derives the form above 0 °C for TPW to zinc; here it serves the other subranges too."""
    W = scale.reference_ratio(T_K)
    W_Sn, W_Zn = scale.reference_ratio([_T["Sn"], _T["Zn"]])
    u_W = 8.0e-6 * np.abs((W - 1) * (W - W_Sn) * (W - W_Zn))
    u_mK = np.where((T_K >= ZERO_C_K) & (_T["Zn"] >= T_K), 1e3 * u_W / scale.reference_slope_per_K(T_K), 0.0)
    for (low, high), A in _TYPE_1.get(SUBRANGES[subrange].nist_number, {}).items():
        inside = (_T[low] < T_K) & (_T[high] > T_K)
        u_mK = np.where(inside, np.maximum(scale.horner((0.0, *A), T_K - _T[low]), 0), u_mK)
    return u_mK


def non_uniqueness_mK(subrange: str, t90_C: Array, below_neon_mK: float | None) -> Array:
    """Both types in quadrature. Below neon the laboratory states its own figure."""
    T_K = t90_C + ZERO_C_K
    published_mK = np.hypot(type_1_mK(subrange, T_K), type_3_mK(T_K))
    return np.where(_T["Ne"] - 1e-6 > T_K, below_neon_mK or 0.0, published_mK)

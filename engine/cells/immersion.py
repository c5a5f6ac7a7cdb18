"""A cell's immersion profile against the hydrostatic line (INM thesis 2.6.8)."""

from dataclasses import dataclass

import numpy as np

from engine.cells.studies import Profile
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.scale import Array, reference_slope_per_K

FITTED_CM = 5.0
JUDGED_CM = 3.0


@dataclass(frozen=True)
class Immersion:
    """Temperatures are counted from the reading at the bottom."""

    height_cm: Array
    mK: Array
    intercept_mK: float
    slope_mK_per_cm: float
    hydrostatic_mK_per_cm: float

    def fitted_mK(self, height_cm: float) -> float:
        """The fitted line at a height above the bottom."""
        return self.intercept_mK + self.slope_mK_per_cm * height_cm

    def hydrostatic_mK(self, height_cm: float) -> float:
        """What the hydrostatic effect alone gives at that height."""
        return self.hydrostatic_mK_per_cm * height_cm

    @property
    def departure_mK(self) -> float:
        """The fitted line minus the hydrostatic one, at 3 cm. Its size is the budget row's half-width."""
        return self.fitted_mK(JUDGED_CM) - self.hydrostatic_mK(JUDGED_CM)


def judge_profile(profile: Profile, point: str, T90_K: float) -> Immersion:
    """Fit a line to the readings up to 5 cm. Raises `Problem` if they are too few or too far apart."""
    height_cm = np.array([step.height_cm for step in profile.heights])
    readings = np.array([step.reading for step in profile.heights])
    fitted = height_cm <= FITTED_CM
    if 0 not in height_cm or len(set(height_cm[fitted])) < 3 or height_cm[fitted].max() < JUDGED_CM:
        raise Problem("cells.few_heights").at(key="heights")
    mK = readings - readings[height_cm == 0].mean()
    if profile.unit == "ohm":
        if profile.rtpw_ohm is None:
            raise Problem("cells.bad_rtpw").at(key="rtpw_ohm")
        mK = 1e3 * mK / (profile.rtpw_ohm * float(reference_slope_per_K(T90_K)))
    if np.abs(mK[fitted]).max() > 1e3:
        raise Problem("cells.profile_too_steep").at(key="heights")
    slope, intercept = np.polyfit(height_cm[fitted], mK[fitted], 1)
    # Raising the thermometer lessens its depth.
    hydrostatic = -FIXED_POINTS[point].depth_mK_per_m / 100 if point in FIXED_POINTS else 0.0
    return Immersion(
        height_cm=height_cm,
        mK=mK,
        intercept_mK=float(intercept),
        slope_mK_per_cm=float(slope),
        hydrostatic_mK_per_cm=hydrostatic,
    )

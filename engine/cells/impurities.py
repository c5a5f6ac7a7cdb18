"""What impurities do to a fixed point (INM thesis 2.6.5; CCT Guide, part 2.1)."""

from dataclasses import dataclass

import numpy as np

from engine.cells.trace import FittedLine, Trace

FITTED_FRACTIONS = (0.25, 0.75)


@dataclass(frozen=True)
class LiquidusFit:
    """T = T0 − c/(A F). `pure_mK` is T0 on the trace's own scale, and `depression_mK` is c/A."""

    pure_mK: float
    depression_mK: float
    u_depression_mK: float
    fraction: float | None  # c, if the point's first cryoscopic constant is known
    against_inverse: Trace  # thinned for plotting; its abscissa is 1/F

    @property
    def resolved(self) -> bool:
        """Whether the slope stands out of the noise, and has the sign that impurities give it."""
        return self.depression_mK > 2 * self.u_depression_mK


def fit_liquidus(
    plateau: Trace, start_s: float, end_s: float, freezing: bool, cryoscopic_per_K: float | None
) -> LiquidusFit | None:
    """Raoult's law against the liquid fraction F, which a steady furnace changes evenly with time."""
    if not end_s > start_s:
        return None
    done = (plateau.time_s - start_s) / (end_s - start_s)
    liquid = 1 - done if freezing else done
    chosen = (liquid >= FITTED_FRACTIONS[0]) & (liquid <= FITTED_FRACTIONS[1])
    points = Trace(1 / liquid[chosen], plateau.mK[chosen])
    if len(points) < 5 or not np.ptp(points.time_s) > 0:
        return None
    line = FittedLine.through(points)
    variance = float((line.residuals(points) ** 2).sum()) / (len(points) - 2)
    u_mK = (variance / (len(points) * float(points.time_s.var()))) ** 0.5
    depression_mK = -line.slope_mK_per_s
    fraction = None if cryoscopic_per_K is None else depression_mK / 1e3 * cryoscopic_per_K
    return LiquidusFit(
        pure_mK=line.at(0.0),
        depression_mK=depression_mK,
        u_depression_mK=u_mK,
        fraction=fraction,
        against_inverse=points.thinned(200),
    )

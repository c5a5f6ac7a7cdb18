"""Callendar's constants α, δ and β, which some certificates give in place of A, B and C."""


def cvd_from_callendar(*, R0: float, alpha: float, delta: float, beta: float) -> dict[str, float]:
    """R0 in Ω, A, B and C, from α in 1/°C and δ and β in °C. `CvdCurve.alpha_delta_beta` is the inverse."""
    return {"R0": R0, "A": alpha * (1 + delta / 100), "B": -1e-4 * alpha * delta, "C": -1e-8 * alpha * beta}

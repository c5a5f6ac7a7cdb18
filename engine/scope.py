"""The laboratory's calibration and measurement capability at a temperature (ILAC-P14)."""

from engine.job import Cmc, Job

# A scope that starts or ends at the triple point of water covers 0 °C, and the other way round.
_END_SLACK_K = 0.0101


def _covering(job: Job, t90_C: float) -> list[Cmc]:
    return [
        each
        for each in job.cmc
        if each.method in (None, job.method)
        and each.range_C[0] - _END_SLACK_K <= t90_C <= each.range_C[1] + _END_SLACK_K
    ]


def point_cmc_mK(job: Job, t90_C: float) -> float | None:
    """The smallest entry that covers the point; none outside the laboratory's scope."""
    return min((each.U_mK for each in _covering(job, t90_C)), default=None)


def curve_cmc_mK(job: Job, t90_C: float) -> float | None:
    """The same for a curve, where an entry for a range goes before one for a single point."""
    ranges = [each.U_mK for each in _covering(job, t90_C) if each.range_C[0] < each.range_C[1]]
    return min(ranges) if ranges else point_cmc_mK(job, t90_C)

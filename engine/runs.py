"""Several thermometers in one bath run or on one plateau: each gets a job, and a certificate, of its own."""

from engine.job import UNIT, Job, Reading


def _readings_of(job: Job, thermometer: str) -> tuple[Reading, ...]:
    """Its own readings, and the references' which all share."""
    others = {UNIT, *(each.id for each in job.companions)} - {thermometer}
    return tuple(
        reading.model_copy(update={"thermometer": UNIT}) if reading.thermometer == thermometer else reading
        for reading in job.readings
        if reading.thermometer not in others
    )


def split_run(job: Job) -> list[Job]:
    """The job's own thermometer first, then each companion. None of the jobs has companions."""
    if not job.companions:
        return [job]
    own = job.model_copy(update={"companions": (), "readings": _readings_of(job, UNIT)})
    return [own] + [
        own.model_copy(
            update={
                "thermometer": each.thermometer,
                "customer": each.customer or job.customer,
                "readings": _readings_of(job, each.id),
                "hysteresis_cycles": each.hysteresis_cycles,
                "bath_points": (),
                "immersion_test": (),
            }
        )
        for each in job.companions
    ]

"""Several thermometers in one bath run or on one plateau: each gets a job, and a certificate, of its own."""

from engine.job import UNIT, Job, Reading


def reading_indices(job: Job, thermometer: str) -> list[int]:
    """Where a thermometer's own readings stand in the run, and the references' which all share."""
    others = {UNIT, *(each.id for each in job.companions)} - {thermometer}
    return [index for index, reading in enumerate(job.readings) if reading.thermometer not in others]


def _readings_of(job: Job, thermometer: str) -> tuple[Reading, ...]:
    readings = (job.readings[index] for index in reading_indices(job, thermometer))
    return tuple(
        each.model_copy(update={"thermometer": UNIT}) if each.thermometer == thermometer else each
        for each in readings
    )


def split_run(job: Job) -> list[Job]:
    """The job's own thermometer first, then each companion. None of the jobs has companions."""
    if not job.companions:
        return [job]
    own = job.model_copy(update={"companions": (), "readings": _readings_of(job, UNIT)})
    return [own] + [
        own.model_copy(
            update={
                "method": each.method or job.method,
                "conformity": each.conformity
                or (job.conformity if each.method in (None, job.method) else None),
                "thermometer": each.thermometer,
                "customer": each.customer or job.customer,
                "conditions": job.conditions.changed(received=each.received or job.conditions.received),
                "readings": _readings_of(job, each.id),
                "hysteresis_cycles": each.hysteresis_cycles,
                "bath_points": (),
                "immersion_test": (),
            }
        )
        for each in job.companions
    ]

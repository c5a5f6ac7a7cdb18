"""What readings are labelled with: their points and their thermometers."""

from engine.job import UNIT, Job, Reading
from engine.labels import set_point_C
from engine.methods import method_of
from gui.acquisition.labels import point_words as point_words
from reports.wording import N_, _

_STAGES = {
    "": N_("Calibration"),
    "as-found": N_("As found"),
    "annealed": N_("After annealing"),
    "as-left": N_("As left"),
}


def set_point_label(job: Job, t_C: float) -> str:
    """As the job's readings already spell it, so that 80 and 80.0 stay one point."""
    labels = dict.fromkeys(reading.point for reading in job.readings)
    return next((label for label in labels if set_point_C(label) == t_C), format(t_C, ".12g"))


def stage_words(stage: str) -> str:
    """What to call a reading's stage, or that of a row in the table of stages."""
    return _(_STAGES[stage])


def thermometers_of(job: Job) -> dict[str, str]:
    """What to call each thermometer under calibration, by the name that its readings carry."""
    if not job.companions:
        return {UNIT: _("Under calibration")}
    serials = {UNIT: job.thermometer.serial} | {each.id: each.thermometer.serial for each in job.companions}
    return {
        name: _("Thermometer {number}", number=number) + (f" ({serial})" if serial else "")
        for number, (name, serial) in enumerate(serials.items(), 1)
    }


def thermometers_offered(job: Job) -> dict[str, str]:
    """The references that the method reads, then `thermometers_of`."""
    references = {each.id: _("Reference {id}", id=each.id) for each in method_of(job).references(job)}
    return references | thermometers_of(job)


def one_stage(job: Job, stage: str = "") -> Job:
    """The job with only this stage's readings, as if they were the calibration."""
    if not stage and not any(reading.stage for reading in job.readings):
        return job
    own = (each.model_copy(update={"stage": ""}) for each in job.readings if each.stage == stage)
    return job.model_copy(update={"readings": tuple(own)})


def value_of(reading: Reading) -> tuple[str, float | None]:
    """The field that holds the reading's value, and that value."""
    given = ((name, getattr(reading, name)) for name in ("ratio", "indication_C"))
    return next(
        ((name, value) for name, value in given if value is not None),
        ("resistance_ohm", reading.resistance_ohm),
    )


def in_use(job: Job) -> list[Reading]:
    """The readings that are not excluded."""
    return [reading for reading in job.readings if not reading.excluded]

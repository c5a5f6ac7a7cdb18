"""What the wizard asks of every method, beyond what the engine's method entry says."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from engine.job import Job, Method
from engine.methods import uses
from reports.wording import N_, _, terms


class MethodView(ABC):
    """One method's words and behaviour in the window. Everything here works on an unfinished job."""

    about: ClassVar[str]  # whom the method is for
    subranges_hint: ClassVar[str] = N_(
        "Tick one for the whole range, or one on each side of 0 °C to split the fit there."
    )
    equipment_hint: ClassVar[str] = N_(
        "Choose what you will use. The data of these standards make up the uncertainty budget."
    )
    point_caption: ClassVar[str] = N_("Point")
    shares_runs: ClassVar[bool] = True  # whether several thermometers can be measured together
    run_methods: ClassVar[tuple[Method, ...]] = ()  # if the thermometers of a run can differ in method
    specifications: ClassVar[tuple[str, ...]] = ("B", "AA", "A", "C", "customer")  # the usual one first
    limits_hint: ClassVar[str] = N_("Limits on the error against the IEC 60751 curve, such as −0.1 and 0.1.")
    # The fields of a reading that are typed beside its value. The table of readings always shows them.
    reading_fields: ClassVar[tuple[str, ...]]
    # The tabs of the Readings step, besides those that every method has.
    reading_tabs: ClassVar[tuple[str, ...]] = ("extra", "stages")

    @abstractmethod
    def advice(self, job: Job) -> list[str]:
        """Sentences that say how to measure."""

    def visits(self, job: Job) -> list[str]:
        """What to measure, in order and in words."""
        return []

    def name(self, job: Job) -> str:
        """The method's name in the list of steps."""
        return _(terms.METHODS[job.method])

    def service_fields(self, job: Job) -> set[str]:
        """The keys that the Service step shows besides the method."""
        keys = {"set_points_C", "fit", "weighted"} | {"its90": {"subranges"}, "polynomial": {"degree"}}.get(
            job.fit, set()
        )
        return {key for key in keys if uses(job, key)}

    def asks_current(self, job: Job) -> bool:
        """Whether the conditions should ask for the measuring current."""
        return uses(job, "conditions.current_mA")

    def typed_point(self, job: Job, t_C: float) -> dict[str, Any]:
        """The fields of a reading whose point was typed as a temperature in °C."""
        return {"point": "", "t90_C": t_C}

    def next_point(self, job: Job) -> str | None:
        """The point to offer after a reading: none keeps the last one, and an empty text asks for one."""
        return None

    def next_thermometer(self, job: Job, point: str) -> str | None:
        """The thermometer that is read next at this point, if the method has an order."""
        return None

    def with_measured_points(self, job: Job) -> Job:
        """The job with a plan that also lists what was measured without being planned."""
        return job

"""The table of methods for acquisition and the simulated bench: how each is planned and measured."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from drivers.acquisition import comparison, comparison_plan, fixed_point
from drivers.acquisition.bench import Bench
from drivers.acquisition.setup import Setup, baths_of
from drivers.acquisition.station import Station
from drivers.acquisition.steps import Step
from engine.equipment import Bath
from engine.job import Job, Method, Stage


@dataclass(frozen=True)
class Procedure:
    """How one method is carried out at the bench."""

    plan: Callable[[Job], list[Step]]
    step_at: Callable[[Job, str], Step]
    staged_steps: Callable[[Job, Stage], list[Step]]  # as found, or after annealing; none if it has no such
    other_points: Callable[[Job], list[str]]  # beyond the plan's
    baths: Callable[[Job], dict[str, Bath]]  # that can be driven, by their key in `Setup.baths`
    check: Callable[[Bench, list[Step]], None]  # raises before anything moves
    measure: Callable[[Station, list[Step]], None]
    self_heating_key: str  # the field of `Setup` that turns the second current on
    industrial: bool  # whether its usual thermometer is an industrial one, or else a standard one

    def second_mA(self, setup: Setup) -> float | None:
        """The current for the self-heating, or none if that is not measured."""
        return setup.second_mA if self.self_heating_key and getattr(setup, self.self_heating_key) else None


_IN_CELLS = Procedure(
    plan=fixed_point.plan,
    step_at=fixed_point.step_at,
    staged_steps=fixed_point.staged_steps,
    other_points=fixed_point.cell_points,
    baths=lambda job: {},
    check=fixed_point.check,
    measure=fixed_point.measure,
    self_heating_key="second_mA",
    industrial=False,
)
_IN_BATHS = Procedure(
    plan=comparison_plan.plan,
    step_at=comparison_plan.step_at,
    staged_steps=comparison_plan.staged_steps,
    other_points=lambda job: [],
    baths=baths_of,
    check=comparison_plan.check,
    measure=comparison.measure,
    self_heating_key="comparison_self_heating",
    industrial=True,
)
# Pairs come from elsewhere, so their thermometer can only be watched.
_WATCHED = replace(_IN_CELLS, plan=lambda job: [], staged_steps=lambda job, stage: [], self_heating_key="")

PROCEDURES: dict[Method, Procedure] = {
    "fixed-points": _IN_CELLS,
    "comparison": _IN_BATHS,
    "least-squares": _WATCHED,
    "indicator": _IN_BATHS,
}


def procedure_of(job: Job) -> Procedure:
    """The entry of the job's method."""
    return PROCEDURES[job.method]

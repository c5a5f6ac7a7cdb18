"""A measurement model (JCGM 100, 4.1): plain arithmetic on the inputs that it takes.

Each model is written once. What `Inputs.take` hands it decides what comes out: estimates give the result,
GTC's uncertain numbers give the budget, and arrays of draws give the Monte Carlo check.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from engine.equipment import Origin
from engine.quantity import Quantity

STATED = "stated"


class Input(NamedTuple):
    """Which input of a model this is."""

    source: str  # its row of the budget
    of: str  # the reference's id, on a row that each reference has
    name: str


class Inputs:
    """Hands a model the estimates. Its subclasses hand it something that varies."""

    exact: frozenset[str] = frozenset()  # rows and single inputs that do not vary

    def take(self, source: str, name: str, quantity: Quantity | None, unit: str, of: str = "") -> Any:
        """The input's value in `unit`; zero if the job does not state it."""
        if quantity is None:
            return 0.0
        if name != STATED and (source in self.exact or name in self.exact):
            return quantity.value
        return self.varying(Input(source, of, name), quantity, unit)

    def varying(self, which: Input, quantity: Quantity, unit: str) -> Any:
        """The value of an input that is not held exact."""
        return quantity.value


@dataclass(frozen=True)
class Model:
    """A point's equation, with the rows of its budget and what they have in common with other points."""

    equation_mK: Callable[[Inputs], Any]  # the measurand as a temperature, from any origin
    rows: tuple[tuple[str, str], ...]  # each row's source and `of`, in the order in which they are shown
    stated_mK: Mapping[Any, float] = field(default_factory=dict)
    origins: Mapping[Any, Origin] = field(default_factory=dict)  # by source, or by source and `of`
    cancelled: frozenset[str] = frozenset()  # names of inputs that cancel from the result
    correlated: tuple[str, ...] = ()  # rows with the same inputs, fully correlated
    shared: frozenset[str] = frozenset()  # rows whose error is the same at every point of the job
    groups: Mapping[str, str] = field(
        default_factory=dict
    )  # a shared row here is shared within its group only

    def measurand_mK(self, inputs: Inputs) -> Any:
        """A stated row keeps its correction, and its stated uncertainty replaces the modelled one."""
        inputs.exact = self.cancelled | frozenset(self.stated_mK)
        stated = (inputs.take(source, STATED, Quantity(u=u), "mK") for source, u in self.stated_mK.items())
        return self.equation_mK(inputs) + sum(stated)

    def with_row(
        self, source: str, term_mK: Callable[[Inputs], Any], *, of: str = "", shared: bool = False
    ) -> Self:
        """The model with one more row, last, whose term adds to the measurand."""
        return replace(
            self,
            equation_mK=lambda inputs: self.equation_mK(inputs) + term_mK(inputs),
            rows=(*self.rows, (source, of)),
            shared=self.shared | {source} if shared else self.shared,
        )


def rectangular(half_width: float) -> Quantity:
    """An error of estimate zero that lies evenly within ± this size."""
    return Quantity(half_width=abs(half_width))


def relative_to(value: float, relative: Quantity | None) -> Quantity:
    """A value whose uncertainty is given as a fraction of it."""
    if relative is None:
        return Quantity(value=value)
    figures = {name: getattr(relative, name) for name in ("u", "U", "half_width")}
    scaled = {name: figure * abs(value) for name, figure in figures.items() if figure is not None}
    return relative.model_copy(update={"value": value, **scaled})


def stated_model(U_mK: float, temperature_K: Quantity | None = None) -> Model:
    """A point that comes with its expanded uncertainty (k = 2); a local point adds its temperature's."""

    def equation_mK(inputs: Inputs) -> Any:
        stated_mK = inputs.take("pair", STATED, Quantity(U=U_mK, k=2.0), "mK")
        return stated_mK - 1e3 * inputs.take("pair", "temperature", temperature_K, "K")

    return Model(equation_mK, (("pair", ""),))

"""The keys of a job that hold equipment, and the codes of the standards in them."""

from typing import Final

from pydantic import Field

from engine.job import Job
from engine.record import Record

# Each of these job keys holds one standard, and is also the name of its kind in the register.
SINGLE_PLACES: Final = ("resistor", "bridge", "multimeter", "bath", "ice_bath")
# Each of these holds a list of standards of that kind.
LISTED_PLACES: Final = {"references": "reference", "other_baths": "bath", "other_standards": ""}


class EquipmentCodes(Record):
    """Which standard stands in each place of a job: `cells` by point, `places` by job key."""

    cells: dict[str, str] = Field(default_factory=dict)
    places: dict[str, tuple[str, ...]] = Field(default_factory=dict)


def codes_of(job: Job) -> EquipmentCodes:
    """The codes of the job's equipment."""
    places = {place: (each.id,) for place in SINGLE_PLACES if (each := getattr(job, place))}
    places |= {
        place: tuple(each.id for each in held) for place in LISTED_PLACES if (held := getattr(job, place))
    }
    return EquipmentCodes(cells={point: cell.id for point, cell in job.cells.items()}, places=places)

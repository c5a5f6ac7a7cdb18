"""The points and thermometers of a job, by the names that a file gives them."""

import re

from drivers.files.cells.words import key
from drivers.files.options import ALL, IGNORE, ImportOptions, Question
from drivers.files.tables.headings import Sought
from drivers.files.tables.terms import concepts, point_named, take_name, terms
from drivers.files.tables.vocabulary import CONCEPTS
from engine.job import UNIT, Job
from engine.methods import method_of, values_of
from engine.problems import Problem, message

_UNDER_TEST = [key(entry) for entry in " ".join(CONCEPTS["under_test"]).split()] + ["unidad"]
_OF_THE_UNIT = {"thermometer", "under_test", "unit", "indication", "temperature", "customer", "filler"}
_OF_A_REFERENCE = {"reference", "standard", "thermometer", "number", "digits", "filler"}
_NUMBERED_REFERENCE = re.compile(r"(?:p|ref|std|reference|patron|padrao|etalon|normal)(\d+)")


class Names:
    """`ids` are the job's thermometers, and `sought` has the keys of all their names."""

    def __init__(self, job: Job, options: ImportOptions) -> None:
        method = method_of(job)
        self.references = [each.id for each in method.references(job)]
        self.ids = [UNIT, *(each.id for each in job.companions), *self.references]
        self.indicators = [each for each in self.ids if "indication_C" in values_of(job, each)]
        self.points = method.offered_points(job)
        self._has_companions = bool(job.companions)
        self._keys = self._thermometer_keys(job)
        self.all_are = ""  # the thermometer that the user has given to every other name
        for name, meaning in options.thermometer.items():
            known = IGNORE if meaning == IGNORE else self._keys.get(key(meaning))
            if known is None:
                raise Problem("files.no_such_thermometer", name=meaning, ids=self.ids)
            if name == ALL:
                self.all_are = known
            else:
                self._keys[key(name)] = known
        references = (name for name, id in self._keys.items() if id in self.references)
        self.sought = Sought(thermometers=frozenset(self._keys), references=frozenset(references))
        self._local_points = {key(each.name): each.name for each in job.local_points}
        self._labels = {key(name): meaning for name, meaning in options.label.items()}

    def _thermometer_keys(self, job: Job) -> dict[str, str]:
        serials = [(job.thermometer.serial, UNIT)]
        serials += [(each.thermometer.serial, each.id) for each in job.companions]
        serials += [(each.serial, each.id) for each in job.references if each.id in self.ids]
        shared = [key(serial) for serial, _id in serials]
        keys = {} if job.companions else dict.fromkeys(_UNDER_TEST, UNIT)
        keys |= {key(serial): id for serial, id in serials if shared.count(key(serial)) == 1}
        keys |= {key(id): id for id in self.ids}
        keys.pop("", None)
        return keys

    def is_generic(self, name: str) -> bool:
        """Whether a name such as UUT or Probe would suit any thermometer under calibration."""
        return concepts(name) <= _OF_THE_UNIT

    def known_thermometer(self, name: str) -> str | None:
        """The id of the thermometer that a name means, or `IGNORE`; none if it is not known."""
        if name in self.ids:
            return name
        if known := self._keys.get(key(name)):
            return known
        if name and self.is_generic(name):
            return None if self._has_companions else UNIT
        part, rest = take_name(name, self.sought.thermometers)
        # "UUT 2" is not the same as "UUT".
        if part and not (self.is_generic(part) and not self.is_generic(rest)):
            return self._keys[key(part)]
        return self._reference(name)

    def _reference(self, name: str) -> str | None:
        """Patrón 2 is the reference whose id ends in 2, and Reference is the only one."""
        said = concepts(name)
        if numbered := _NUMBERED_REFERENCE.fullmatch(key(name)):
            number = [numbered[1]]
        elif said <= _OF_A_REFERENCE and said & {"reference", "standard"}:
            number = [term.text for term in terms(name) if term.concept == "digits"]
        else:
            return None
        ending = [id for id in self.references if not number or re.findall(r"\d+", id) == number]
        return ending[0] if len(ending) == 1 else None

    def which_thermometer(self, name: str) -> Question:
        """The question about a name that is not known."""
        choices = [f"{name}={id}" for id in (*self.ids, IGNORE)]
        return Question(message("files.which_thermometer", name=name), "thermometer", choices)

    def relabelled(self, label: str) -> str:
        """What the user has said that a point's label means; else the label."""
        return self._labels.get(key(label), label)

    def known_point(self, label: str) -> str | None:
        """The fixed or local point that a label names."""
        return self._local_points.get(key(label)) or point_named(label)

    def which_point(self, label: str) -> Question:
        """The question about a label that is not known."""
        choices = [f"{label}={point}" for point in (*self.points, IGNORE)]
        return Question(message("files.which_point", name=label), "label", choices)


def set_point_label(t_C: float) -> str:
    """A set point as a reading's `point`."""
    return format(t_C + 0.0, ".10g")

"""The points and thermometers of a job, by the names that a file gives them."""

import re

from drivers.files.cells.words import key, point_named
from drivers.files.options import IGNORE, ImportOptions, Question
from engine.job import ICE, UNIT, Job
from engine.points import FIXED_POINTS
from engine.problems import Problem, message

# TH-005 calls the thermometer under calibration TRP; IBC is "instrumento bajo calibración".
_UNDER_CALIBRATION = (
    "uut dut iut ibc ebc trp unidad unitundertest undertest undercalibration bajocalibracion bajoprueba "
    "encalibracion acalibrar calibrando mensurando"
)
_ANY_THERMOMETER = ("prt", "iprt", "rtd", "pt100", "pt1000", "instrumento", "instrument", "item")
_REFERENCE = re.compile(r"(?:ref|reference|referencia|patron|standard|p)(\d*)")


class Names:
    def __init__(self, job: Job, options: ImportOptions) -> None:
        self.ids = [UNIT, *(each.id for each in job.companions)]
        if job.method in ("comparison", "indicator"):
            self.ids += [each.id for each in job.references]
        self._references = (
            [each.id for each in job.references] if job.method in ("comparison", "indicator") else []
        )
        self.thermometers = self._thermometer_keys(job)
        for name, meaning in options.thermometer.items():
            known = IGNORE if meaning == IGNORE else self.thermometers.get(key(meaning))
            if known is None:
                raise Problem("files.no_such_thermometer", name=meaning, ids=self.ids)
            self.thermometers[key(name)] = known
        self._points = {key(each.name): each.name for each in job.local_points}
        self._labels = {key(name): meaning for name, meaning in options.label.items()}
        local = [each.name for each in job.local_points]
        if job.method in ("comparison", "indicator"):
            self.points = ["TPW", ICE, *(set_point_label(each) for each in job.set_points_C)]
        else:
            self.points = list(dict.fromkeys([*job.cells, *local])) or list(FIXED_POINTS)

    def _thermometer_keys(self, job: Job) -> dict[str, str]:
        serials = [
            (job.thermometer.serial, UNIT),
            *((each.thermometer.serial, each.id) for each in job.companions),
        ]
        serials += [(each.serial, each.id) for each in job.references if each.id in self.ids]
        shared = [key(serial) for serial, _id in serials]
        keys = {} if job.companions else dict.fromkeys(_UNDER_CALIBRATION.split(), UNIT)
        keys |= {key(serial): id for serial, id in serials if shared.count(key(serial)) == 1}
        keys |= {key(id): id for id in self.ids}
        keys.pop("", None)
        return keys

    def known_thermometer(self, name: str) -> str | None:
        if name in self.ids:
            return name
        if known := self.thermometers.get(key(name)):
            return known
        if key(name) in _ANY_THERMOMETER and len(self.ids) == len(self._references) + 1:
            return UNIT
        # "Patrón 2" is the reference whose id ends in 2, and "Reference" the only one.
        if numbered := _REFERENCE.fullmatch(key(name)):
            ending = [
                id for id in self._references if not numbered[1] or re.findall(r"\d+", id) == [numbered[1]]
            ]
            return ending[0] if len(ending) == 1 else None
        return None

    def thermometer(self, name: str) -> str:
        """An id, or `IGNORE`."""
        if known := self.known_thermometer(name):
            return known
        choices = [f"{name}={id}" for id in (*self.ids, IGNORE)]
        raise Question(message("files.which_thermometer", name=name), "thermometer", choices)

    def relabelled(self, label: str) -> str:
        return self._labels.get(key(label), label)

    def known_point(self, label: str) -> str | None:
        return self._points.get(key(label)) or point_named(label)

    def which_point(self, label: str) -> Question:
        choices = [f"{label}={point}" for point in (*self.points, IGNORE)]
        return Question(message("files.which_point", name=label), "label", choices)


def set_point_label(t_C: float) -> str:
    return format(t_C + 0.0, ".10g")

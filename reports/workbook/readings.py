"""The raw readings, and what turns them into ohms: the resistor and the bridge, or a multimeter."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.comparison.self_heating import two_currents
from engine.job import UNIT, Job, Reading
from engine.methods import method_of
from engine.readout import Readout, standard_ohm
from engine.result import Result
from reports.wording import N_
from reports.wording.phrases import Text, say
from reports.wording.terms import INPUTS, STANDARDS
from reports.workbook import words
from reports.workbook.formulas import Formula, Operand, mean
from reports.workbook.inputs import Register, Varying, rectangular, varying
from reports.workbook.sheets import Cell, Line, Sheet, as_typed, span


class Instrument:
    """The formulas of `engine.readout.Readout`. With `budgeted` off, only Rs is written down."""

    def __init__(self, readout: Readout, register: Register, *, budgeted: bool = True) -> None:
        self.Rs: Formula | None = None
        self._relative, self._offset_ohm = Varying(), Varying()
        self._step_ohm: Formula | None = None
        resolution = say(INPUTS["resolution"])
        if meter := readout.multimeter:
            if budgeted:
                register.start(say(STANDARDS["multimeter"]), meter.id)
                for name in ("calibration", "drift"):
                    relative = f"{name}_relative"
                    self._offset_ohm += register.error("bridge", name, getattr(meter, f"{name}_ohm"), "Ω")
                    self._relative += register.error("bridge", relative, getattr(meter, relative), "Ω/Ω")
                if meter.resolution_ohm:
                    self._step_ohm = register.figure(resolution, meter.resolution_ohm, "Ω")
        elif readout.resistor:
            register.start(say(STANDARDS["resistor"]), readout.resistor.id)
            standard = varying(standard_ohm(register, readout.resistor))
            label = say(N_("Resistance at the temperature of its bath, $R_s$"))
            self.Rs = register.figure(label, standard.value, "Ω", words.OHM_FORMAT)
            self._relative = standard / self.Rs
            if budgeted:
                bridge = readout.bridge
                register.start(say(STANDARDS["bridge"]), bridge.id)
                self._offset_ohm += register.error("bridge", "bridge_calibration", bridge.calibration, "Ω/Ω")
                self._offset_ohm += register.error("bridge", "bridge_drift", bridge.drift, "Ω/Ω")
                self._offset_ohm *= self.Rs
                if bridge.resolution:
                    self._step_ohm = register.figure(resolution, bridge.resolution, "Ω/Ω") * self.Rs

    def error_ohm(self, resistance_ohm: Formula) -> Varying:
        """How a resistance depends on the instrument's inputs. Only its derivatives mean anything."""
        return self._relative * resistance_ohm + self._offset_ohm

    def resolution_ohm(self, source: str, name: str) -> Varying:
        return Varying() if self._step_ohm is None else rectangular(source, name, "Ω", self._step_ohm / 2)


@dataclass(frozen=True)
class _Column:
    label: Text
    value: Callable[[Reading], Any]
    is_input: bool = False


def thermometer_label(name: str) -> Text:
    return say(N_("Under calibration")) if name == UNIT else name


def _columns(job: Job) -> list[_Column]:
    named = "thermometer" in method_of(job).columns
    return [
        _Column(words.POINT, lambda each: say("{point:point}", point=each.point) if each.point else None),
        _Column(words.THERMOMETER, lambda each: thermometer_label(each.thermometer) if named else None),
        _Column(words.STAGE, lambda each: words.STAGES.get(each.stage)),
        _Column(say(N_("Date and time")), lambda each: each.time and each.time.replace(microsecond=0)),
        _Column(say(N_("File or instrument")), lambda each: each.source or None),
        _Column(say(N_("Instrument settings")), lambda each: each.settings or None),
        _Column(say(N_("Line of the file")), lambda each: each.line),
        _Column(say(N_("Excluded because")), lambda each: each.excluded or None),
        _Column(words.CURRENT, lambda each: each.current_mA),
        _Column(words.T90, lambda each: each.t90_C),
        _Column(say("$U$/mK"), lambda each: each.U_mK),
        _Column(say("$U$/Ω"), lambda each: each.U_ohm),
        _Column(say(N_("Bridge ratio")), lambda each: each.ratio, is_input=True),
        _Column(say(N_("Resistance as read, in Ω")), lambda each: each.resistance_ohm, is_input=True),
        _Column(words.INDICATION, lambda each: each.indication_C, is_input=True),
    ]


def _outside_calibration(job: Job, result: Result) -> set[int]:
    """The readings behind the stages and the self-heating."""
    stays = two_currents(job) if result.self_heating else []
    heated = {index for stay in stays for index in (*stay.working, *stay.second)}
    return heated.union(*(stage.readings for stage in result.stages))


class Readings:
    """The values of each group, a current or a thermometer, have a column of their own.

    So one range takes in a whole visit, however its readings alternate, and passes over the excluded ones.
    """

    def __init__(
        self,
        sheet: Sheet,
        job: Job,
        result: Result,
        groups: Mapping[int, int],
        labels: Sequence[Text],
        *,
        Rs: Formula | None,
        leads: Operand,
    ) -> None:
        """`groups` gives each reading in use its place among `labels`. `Rs` and `leads` are in ohms."""
        if aside := _outside_calibration(job, result) - groups.keys():
            groups = {**groups, **dict.fromkeys(aside, len(labels))}
            labels = [*labels, say(N_("$R$/Ω, outside the calibration"))]
        others = {companion.id for companion in job.companions}
        shown = {index: each for index, each in enumerate(job.readings) if each.thermometer not in others}
        values = [(column, [column.value(each) for each in shown.values()]) for column in _columns(job)]
        values = [(column, found) for column, found in values if any(each is not None for each in found)]
        formats = [
            max((as_typed(each) for each in found if isinstance(each, float)), key=len, default="")
            for _column, found in values
        ]
        note = N_(
            "In the order in which they were taken. An excluded reading stays here, and enters no result."
        )
        sheet.title(say(N_("Raw readings")), say(note))
        sheet.header(say(N_("No.")), *(column.label for column, _found in values), *labels, freeze=True)
        self._header, self._columns = Line(sheet, sheet.frozen_rows, "header"), len(sheet.rows[-1])
        self._cells: dict[int, Cell] = {}
        self._place: dict[int, tuple[int, int]] = {}  # its group, and its place among that group's cells
        filled = [0] * len(labels)
        for row, (index, reading) in enumerate(shown.items()):
            line, read = sheet.line(index + 1), None
            for (column, found), number_format in zip(values, formats, strict=True):
                in_use = column.is_input and found[row] is not None and index in groups
                cell = line.put(found[row], number_format, role="input" if in_use else None)
                read = cell if in_use else read
            for group in range(len(labels)):
                if read is None or group != groups[index]:
                    line.put(None)
                    continue
                value = read * Rs if reading.ratio is not None and Rs is not None else read
                value = (
                    value - leads if reading.thermometer == UNIT and reading.indication_C is None else value
                )
                number_format = words.OHM_FORMAT if reading.indication_C is None else formats[-1]
                self._cells[index], self._place[index] = (
                    line.put(value, number_format),
                    (group, filled[group]),
                )
                filled[group] += 1

    def _runs(self, indices: Sequence[int]) -> list[list[int]]:
        """These readings of one group, parted wherever another of that group stands between them."""
        runs: list[list[int]] = []
        for index in indices:
            group, place = self._place[index]
            if runs and self._place[runs[-1][-1]] == (group, place - 1):
                runs[-1].append(index)
            else:
                runs.append([index])
        return runs

    def ranges(self, indices: Sequence[int]) -> list[Formula]:
        """The fewest ranges that hold these readings and no others."""
        return [span(self._cells[index] for index in run) for run in self._runs(indices)]

    def mean(self, indices: Sequence[int]) -> Formula:
        """In ohms, less the leads; or in °C, of an indicator."""
        return self._cells[indices[0]] if len(indices) == 1 else mean(*self.ranges(indices))

    def cells(self, indices: Sequence[int]) -> list[Cell]:
        """Each of these readings."""
        return [self._cells[index] for index in indices]

    def turn_means(self, turns: Sequence[Sequence[int]]) -> list[Formula]:
        """Ranges that hold the mean of each turn of one thermometer. Longer turns get a column for theirs."""
        indices = [index for turn in turns for index in turn]
        if len(indices) == len(turns):
            return self.ranges(indices)
        sheet, column = self._header.sheet, self._columns + 1
        self._header.put(say(N_("Mean of the turn, in Ω")), at=column)
        means = {
            turn[-1]: Line(sheet, self._cells[turn[-1]].row, "plain").put(
                self.mean(turn), words.OHM_FORMAT, at=column
            )
            for turn in turns
        }
        runs = ([means[index] for index in run if index in means] for run in self._runs(indices))
        return [span(cells) for cells in runs if cells]

"""The commissioning check: what to read, and where its outcome goes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from drivers.acquisition import tasks
from drivers.acquisition.bench import Bench
from drivers.acquisition.commissioning import READINGS, KnownResistor, check_resistor
from drivers.acquisition.operator import Commissioned
from drivers.acquisition.run import Work
from engine.problems import Problem
from gui.acquisition.question import QuestionBar
from gui.kit.asking import require
from gui.kit.fields import ChoiceField, NumberField, TextField
from gui.kit.forms import Form
from gui.kit.notices import Prompt
from reports.wording import _


@dataclass(frozen=True)
class Register:
    """The equipment register, as far as the check needs it."""

    meters: Callable[[], Mapping[str, str]]  # the bridges and multimeters: each one's name, by its code
    file_check: Callable[[str, Commissioned], None]  # under this code


class CommissioningBar(QuestionBar):
    """Prepares the check, files its outcome and shows it."""

    def __init__(self, register: Register) -> None:
        super().__init__()
        self._register, self._code = register, ""

    def prepare(self, bench: Bench) -> Work | None:
        """Ask what is to be read. None means that the user has cancelled."""
        if not (meters := self._register.meters()):
            raise Problem("instruments.no_meter")
        dialog = CommissioningDialog(self.window(), bench, meters)
        if not dialog.exec():
            return None
        self.clear()
        self._code = dialog.code
        return tasks.commissioning_check(bench, dialog.resistor)

    def file(self, outcome: Commissioned) -> None:
        """Put it in the register, whether it passed or not."""
        try:
            self._register.file_check(self._code, outcome)
        except Problem as problem:
            text = _(
                "{result} The check could not be filed. {reason}", result=outcome.summary, reason=problem
            )
            self.ask(text, {_("Try again"): partial(self.file, outcome)}, "bad")
        else:
            text = _(
                "{result} It is filed under Equipment, with {code}.", result=outcome.summary, code=self._code
            )
            self.ask(text, {_("Close"): lambda: None}, "good" if outcome.passed else "bad")


class CommissioningDialog(Prompt):
    """Once accepted, `code` names the instrument's record and `resistor` what is to be read."""

    resistor: KnownResistor

    def __init__(self, parent: QWidget, bench: Bench, meters: Mapping[str, str]) -> None:
        self._bench, self.code = bench, ""
        self.form = form = Form()
        free = (each for each in bench.instrument.channels if each != bench.setup.reference_channel)
        own = next(
            (each.id for each in (bench.job.bridge, bench.job.multimeter) if each and each.id in meters), None
        )
        meter = form.add(
            "meter", _("Instrument's record"), ChoiceField(meters), _("The result is filed with it.")
        )
        meter.set_value(own or next(iter(meters)))
        form.add("name", _("Known resistor"), TextField(_("Its code or serial number")))
        form.add("resistance_ohm", _("Its certified value"), NumberField("Ω"))
        hint = _("Allow for the resistor's uncertainty and the instrument's specification.")
        form.add("tolerance_ohm", _("Largest difference"), NumberField("Ω"), hint)
        channels = ChoiceField({each: _("Channel {channel}", channel=each) for each in free})
        form.add("channel", _("Channel"), channels).set_value(
            next(iter(bench.setup.channels.values()), channels.value())
        )
        text = _(
            "Make this check before you rely on a driver. It reads a known resistor {count} times, and then "
            "asks what the instrument's display shows.",
            count=READINGS,
        )
        super().__init__(
            parent, _("Commissioning check"), text, _("Start the check"), form, act=self._take, width=620
        )

    def _take(self) -> None:
        require(self.form, "resistance_ohm", "tolerance_ohm")
        values = self.form.values()
        self.code = values.pop("meter")
        try:
            self.resistor = KnownResistor.parse(values)
        except Problem as problem:
            raise Problem("instruments.fix_fields") if self.form.show_problem(problem) else problem from None
        check_resistor(self._bench, self.resistor)

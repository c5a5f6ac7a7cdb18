"""The dialog that says which thermometer is on which channel, at what currents, and how the ports are set."""

from PySide6.QtWidgets import QTabWidget, QWidget

from drivers.acquisition import thermometers
from drivers.acquisition.setup import ROOT2_MA, Setup, thermometers_of
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.table import BATHS, INTERNAL_RESISTORS_OHM
from engine.job import Job
from engine.problems import Problem
from gui.acquisition.ports import PortField, line_form
from gui.kit.fields import CheckField, ChoiceField, NumberField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, Item, label, scrolled
from gui.kit.notices import Prompt
from reports.wording import _

SIMULATED = "simulated"  # in a `Setup`, the demonstration's instrument and its bath's address


def thermometer_name(job: Job, name: str) -> str:
    known_as = thermometers.label(job, name)
    return known_as if isinstance(known_as, str) else _("Thermometer")


def _channel_name(channel: int) -> str:
    if channel in INTERNAL_RESISTORS_OHM:
        return _("Internal {ohm} Ω resistor", ohm=INTERNAL_RESISTORS_OHM[channel])
    return _("Channel {channel}", channel=channel)


def wiring_summary(job: Job, setup: Setup) -> str:
    parts = [
        _("{thermometer} on channel {channel}", thermometer=thermometer_name(job, name), channel=channel)
        for name, channel in setup.channels.items()
    ]
    if setup.reference_channel is not None:
        parts.append(_("standard resistor on channel {channel}", channel=setup.reference_channel))
    second = [setup.second_mA, setup.current_mA] if setup.second_mA and job.method == "fixed-points" else []
    parts.append(" → ".join(_("{current:g} mA", current=each) for each in (setup.current_mA, *second)))
    if job.method == "comparison":
        parts.append(_("bath driven from here") if setup.bath_address else _("bath set by hand"))
    return _("Wiring: {parts}.", parts="; ".join(parts))


class WiringDialog(Prompt):
    """Once accepted, `setup` holds the answers."""

    def __init__(self, parent: QWidget, job: Job, setup: Setup, instrument: Instrument[Readout]) -> None:
        self.setup, self._job, self._instrument = setup, job, instrument
        self._simulated = setup.instrument == SIMULATED
        self.form, self.bath = Form(), Form(label_characters=17)
        self.line = line_form(setup.line or instrument.line)
        self.bath_line = line_form(setup.bath_line or BATHS["hart"].line)
        self._add_channels()
        self._add_currents()
        self._add_bath()
        tabs = QTabWidget(tabBarAutoHide=True)
        tabs.setMinimumHeight(400)
        tabs.addTab(tab(self.form), _("Channels and currents"))
        if not self._simulated:
            tabs.addTab(
                tab(label(_("These must match the instrument's own."), "muted"), self.line),
                _("Port settings"),
            )
        if job.method == "comparison":
            tabs.addTab(tab(self.bath, *([] if self._simulated else [self.bath_line])), _("Bath"))
        super().__init__(parent, _("Wiring"), "", _("Save"), tabs, act=self._take, width=620)

    def _add_channels(self) -> None:
        setup, instrument = self.setup, self._instrument
        if instrument.references:
            field = ChoiceField({channel: _channel_name(channel) for channel in instrument.references})
            hint = _(
                "It must be the resistor that the job names: its certified value turns ratios into ohms."
            )
            self.form.add("reference", _("Standard resistor"), field, hint).set_value(setup.reference_channel)
        names = thermometers_of(self._job)
        for name in names:
            field = ChoiceField({channel: _channel_name(channel) for channel in instrument.channels})
            shared = _("If several share a channel, you are asked to connect each in turn.")
            hint = shared if name == names[-1] and len(names) > 1 else ""
            caption = thermometer_name(self._job, name)
            self.form.add(f"channel {name}", caption, field, hint).set_value(setup.channels[name])

    def _add_currents(self) -> None:
        setup, kind, form = self.setup, self._instrument.current, self.form
        hints = {"operator": _("You are asked to set each current at the instrument.")}
        form.add("current_mA", _("Working current"), NumberField("mA"), hints.get(kind, ""))
        form.add("heating", "", CheckField(_("Measure the self-heating")))
        form.add("second_mA", _("Higher current"), NumberField("mA"))
        form.add("log_interval_s", _("Interval of a long log"), NumberField("s"), _("0 takes every reading."))
        for key, value in (
            ("current_mA", setup.current_mA),
            ("heating", setup.second_mA is not None),
            ("second_mA", setup.second_mA or round(setup.current_mA * ROOT2_MA, 6)),
            ("log_interval_s", setup.log_interval_s),
        ):
            form.fields[key].set_value(value)
        for key in ("current_mA", "second_mA"):
            form.fields[key].set_read_only(kind in ("root2", "fixed"))
        for key in ("heating", "second_mA"):
            form.show_row(key, self._job.method == "fixed-points" and kind != "fixed")

    def _add_bath(self) -> None:
        text = _("Drive the simulated bath") if self._simulated else _("Drive a Hart or Fluke bath")
        hint = _(
            "It is never driven beyond a thermometer's stated range. Otherwise you set each point by hand."
        )
        self.bath.add("driven", _("Set points"), CheckField(text), hint).set_value(
            bool(self.setup.bath_address)
        )
        self.bath.add("address", _("Port"), PortField()).set_value(self.setup.bath_address)
        self.bath.show_row("address", not self._simulated)

    def _take(self) -> None:
        if not all(form.commit() for form in (self.form, self.line, self.bath_line)):
            raise Problem("instruments.mend_fields")
        values, bath = self.form.values(), self.bath.values()
        channels = {name: values[f"channel {name}"] for name in thermometers_of(self._job)}
        if values.get("reference") in channels.values():
            raise Problem("instruments.resistor_shares", channel=values["reference"])
        address = (SIMULATED if self._simulated else bath["address"]) if bath["driven"] else ""
        if bath["driven"] and not address:
            raise Problem("instruments.no_bath_port")
        try:
            setup = self.setup.changed(
                reference_channel=values.get("reference"),
                channels=channels,
                current_mA=values["current_mA"],
                second_mA=values["second_mA"] if values["heating"] else None,
                log_interval_s=values["log_interval_s"] or 0.0,
                line=self.line.record,
                bath_address=address,
                bath_line=self.bath_line.record,
            )
        except Problem as problem:
            raise Problem("instruments.mend_fields") if self.form.show_problem(problem) else problem from None
        setup.check_currents(self._job)
        self.setup = setup


def tab(*items: Item) -> QWidget:
    area = scrolled(*items, STRETCH)
    area.setViewportMargins(12, 12, 12, 4)
    return area

"""The dialog for which thermometer is on which channel, at what currents, and what else is connected."""

from PySide6.QtWidgets import QTabWidget, QWidget

from drivers.acquisition import thermometers
from drivers.acquisition.methods import procedure_of
from drivers.acquisition.setup import SIMULATED, Connection, Setup
from drivers.instruments.ambient import AMBIENT_LOGGERS
from drivers.instruments.bath_table import BATHS
from drivers.instruments.driver import Instrument, Readout
from drivers.instruments.table import INTERNAL_RESISTORS_OHM, ROOT2_MA
from engine.job import Job
from engine.problems import Problem
from gui.acquisition.devices import DeviceForm
from gui.acquisition.ports import serial_form
from gui.kit.fields import CheckField, ChoiceField, Field, NumberField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, Item, label, literal, scrolled
from gui.kit.notices import Prompt
from reports.wording import N_, _, describe

_OPTION_LABELS = {
    "bandwidth": N_("Bandwidth"),
    "gain": N_("Gain"),
    "source": N_("Source impedance"),
    "carrier": N_("Carrier"),
}


def thermometer_name(job: Job, name: str) -> str:
    """What a label calls it."""
    known_as = thermometers.label(job, name)
    return known_as if isinstance(known_as, str) else _("Thermometer")


def _channel_name(channel: int) -> str:
    return _("Channel {channel}", channel=channel)


def _resistor_name(channel: int) -> str:
    ohm = INTERNAL_RESISTORS_OHM.get(channel)
    return _("Internal {ohm} Ω resistor", ohm=ohm) if ohm else _channel_name(channel)


def _current_text(current_mA: float) -> str:
    return _("{current:g} mA", current=current_mA)


def wiring_summary(job: Job, setup: Setup) -> str:
    """The whole setup in one sentence."""
    procedure = procedure_of(job)
    parts = [
        _("{thermometer} on channel {channel}", thermometer=thermometer_name(job, name), channel=channel)
        for name, channel in setup.channels.items()
    ]
    if setup.reference_channel is not None:
        parts.append(_("standard resistor on channel {channel}", channel=setup.reference_channel))
    second = [second_mA, setup.current_mA] if (second_mA := procedure.second_mA(setup)) else []
    parts.append(" → ".join(map(_current_text, (setup.current_mA, *second))))
    baths, driven = procedure.baths(job), setup.driven_baths(job)
    for key in baths:
        words = _("bath driven from here") if key in driven else _("bath set by hand")
        parts.append(f"{words} ({key})" if len(baths) > 1 else words)
    if setup.ambient and setup.ambient.address:
        parts.append(_("ambient logger"))
    return _("Wiring: {parts}.", parts="; ".join(parts))


class WiringDialog(Prompt):
    """Once accepted, `setup` holds the answers."""

    def __init__(self, parent: QWidget, job: Job, setup: Setup, instrument: Instrument[Readout]) -> None:
        self.setup, self._job, self._instrument = setup, job, instrument
        self._procedure = procedure_of(job)
        simulated = setup.instrument == SIMULATED
        self.form, self.serial = Form(), serial_form(setup.line or instrument.settings)
        self._add_channels()
        self._add_currents()
        self._add_options()
        tabs = QTabWidget()
        tabs.setMinimumHeight(440)
        tabs.addTab(tab(self.form), _("Channels and currents"))
        if not simulated:
            hint = _("These must match the instrument's own. A GPIB or network address uses only the last.")
            tabs.addTab(tab(label(hint, "muted"), self.serial), _("Port settings"))
        hint = _("A bath is never driven beyond a thermometer's stated range.")
        self.baths = {
            key: DeviceForm(
                BATHS,
                setup.driven_baths(job).get(key),
                by_hand=_("None: set by hand"),
                hint=hint,
                simulated=simulated,
            )
            for key in self._procedure.baths(job)
        }
        for key, form in self.baths.items():
            tabs.addTab(tab(form), literal(key) if len(self.baths) > 1 else _("Bath"))
        hint = _("The lowest and highest values during the run go into the job's ambient conditions.")
        self.ambient = DeviceForm(
            AMBIENT_LOGGERS, setup.ambient, by_hand=_("None: entered by hand"), hint=hint, simulated=simulated
        )
        tabs.addTab(tab(self.ambient), _("Ambient logger"))
        super().__init__(parent, _("Wiring"), "", _("Save"), tabs, act=self._take, width=700)

    def _add_channels(self) -> None:
        setup, instrument = self.setup, self._instrument
        if instrument.references:
            field = ChoiceField({channel: _resistor_name(channel) for channel in instrument.references})
            hint = _(
                "It must be the resistor that the job names: its certified value turns ratios into ohms."
            )
            self.form.add("reference", _("Standard resistor"), field, hint).set_value(setup.reference_channel)
        names = list(setup.channels)
        for name in names:
            field = ChoiceField({channel: _channel_name(channel) for channel in instrument.channels})
            shared = _("If several share a channel, you are asked to connect each in turn.")
            hint = shared if name == names[-1] and len(names) > 1 else ""
            caption = thermometer_name(self._job, name)
            self.form.add(f"channel {name}", caption, field, hint).set_value(setup.channels[name])

    def _current_field(self) -> Field:
        listed = self._instrument.currents_mA
        return ChoiceField({each: _current_text(each) for each in listed}) if listed else NumberField("mA")

    def _add_currents(self) -> None:
        setup, instrument, form = self.setup, self._instrument, self.form
        hints = {
            "operator": _("You are asked to set each current at the instrument."),
            "range": _("The range decides it. The range is fixed for the job's hottest point."),
        }
        working = form.add(
            "current_mA", _("Working current"), self._current_field(), hints.get(instrument.current, "")
        )
        working.set_value(setup.current_mA)
        working.set_read_only(instrument.current == "range")
        heating = form.add("heating", "", CheckField(_("Measure the self-heating")))
        heating.set_value(self._procedure.second_mA(setup) is not None)
        hint = (
            ""
            if instrument.currents_mA
            else _("√2 times the working current doubles the power. 1/√2 halves it.")
        )
        usual = setup.changed(second_mA=setup.second_mA or min(round(setup.current_mA * ROOT2_MA, 6), 10.0))
        second = form.add("second_mA", _("Second current"), self._current_field(), hint)
        second.set_value(usual.fitted_to(self._job, instrument).second_mA)
        self._has_second = bool(self._procedure.self_heating_key and second.value())
        form.show_row("heating", self._has_second)
        form.show_row("second_mA", self._has_second and heating.value())
        heating.edited.connect(lambda: form.show_row("second_mA", heating.value()))

    def _add_options(self) -> None:
        for name, choices in self._instrument.options.items():
            field = ChoiceField({code: describe(meaning) for code, meaning in choices.items()})
            self.form.add(f"option {name}", _(_OPTION_LABELS[name]), field)
            field.set_value(self.setup.options.get(name, next(iter(choices))))
        interval = NumberField("s")
        self.form.add("log_interval_s", _("Interval of a long log"), interval, _("0 takes every reading."))
        interval.set_value(self.setup.log_interval_s)

    def _self_heating(self, values: dict[str, object]) -> dict[str, object]:
        """The second current serves every method, so turning it off for one leaves it for the others."""
        key = self._procedure.self_heating_key
        if not self._has_second:
            return {}
        if values["heating"]:
            return {key: True, "second_mA": values["second_mA"]}
        return {key: None if key == "second_mA" else False}

    def _devices(self) -> tuple[dict[str, Connection], Connection]:
        baths = {
            key: form.connection(Problem("instruments.no_bath_port")) for key, form in self.baths.items()
        }
        ambient = self.ambient.connection(Problem("instruments.no_logger_port"))
        used = [self.setup.address, *(each.address for each in (*baths.values(), ambient))]
        for address in used:
            if address not in ("", SIMULATED) and used.count(address) > 1:
                raise Problem("instruments.port_shared", address=address)
        return baths, ambient

    def _take(self) -> None:
        if not all(form.commit() for form in (self.form, self.serial)):
            raise Problem("instruments.fix_fields")
        values = self.form.values()
        channels = {name: values[f"channel {name}"] for name in self.setup.channels}
        if values.get("reference") in channels.values():
            raise Problem("instruments.resistor_shares", channel=values["reference"])
        baths, ambient = self._devices()
        # From now on each bath goes by its code, and not by its place in a job.
        by_place = "" if baths and self.setup.bath_address != SIMULATED else self.setup.bath_address
        try:
            setup = self.setup.changed(
                reference_channel=values.get("reference"),
                channels=channels,
                current_mA=values["current_mA"],
                options={name: values[f"option {name}"] for name in self._instrument.options},
                log_interval_s=values["log_interval_s"] or 0.0,
                line=self.serial.record,
                baths=self.setup.baths | baths,
                bath_address=by_place,
                ambient=ambient,
                **self._self_heating(values),
            )
        except Problem as problem:
            raise Problem("instruments.fix_fields") if self.form.show_problem(problem) else problem from None
        if self._procedure.second_mA(setup):
            setup.check_currents()
        self.setup = setup


def tab(*items: Item) -> QWidget:
    """A page of a dialog's tabs, which scrolls if it must."""
    area = scrolled(*items, STRETCH)
    area.setViewportMargins(12, 12, 12, 4)
    return area

"""The live plot in millikelvin, with the mean, the scatter, the drift and the stable light."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from drivers.acquisition.journal import Sample
from drivers.acquisition.setup import Stability
from drivers.acquisition.stability import Statistics, Trace, within_limits
from gui.acquisition.labels import point_words
from gui.kit.layout import STRETCH, button, card, label, row
from gui.kit.marks import State, StateLabel
from gui.kit.plots import Plot
from reports.wording import _, number

_NONE = "–"
# The plot spans at least the steps of self-heating, and leaves out the far start of the settling.
_NEAR_MK = 10.0


def _light(state: Statistics, limits: Stability) -> tuple[str, State]:
    """Figures within their limits under “Not stable” would look like a fault, when it only needs time."""
    if state.stable:
        return _("Stable"), "good"
    scatter, drift = state.scatter_mK, state.drift_mK_per_min
    if scatter is None or drift is None or not within_limits(scatter, drift, limits):
        return _("Not stable"), "caution"
    return _("Too early to tell"), "pending"


class LiveView(QWidget):
    """It shows one thermometer at one point, and says which, and when it was last read."""

    def __init__(self) -> None:
        super().__init__()
        self.plot = Plot(
            _("Time / min"),
            _("From the mean / mK"),
            empty=_("The readings appear here as they are taken."),
        )
        self.plot.setMinimumHeight(130)
        self.plot.item.setMouseEnabled(x=False, y=False)
        self.plot.item.hideButtons()
        self.curve = self.plot.line([], [])
        self.light = StateLabel(role="heading")
        self.whole = QCheckBox(_("Show the whole run"))
        self.whole.toggled.connect(self.draw)
        self.accept_button = button(_("Accept as stable"))
        names = {"mean": _("Mean"), "t": _("Temperature"), "scatter": _("Scatter"), "drift": _("Drift")}
        self.figures = {key: label(_NONE, "strong", wrap=False, selectable=True) for key in names}
        self._limits = {key: label("", "muted", wrap=False) for key in ("scatter", "drift")}
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        for line, (key, name) in enumerate(names.items()):
            grid.addWidget(label(name, "muted", wrap=False), line, 0)
            grid.addWidget(self.figures[key], line, 1, 1, 1 if key in self._limits else 2)
            if key in self._limits:
                grid.addWidget(self._limits[key], line, 2)
        self.subject, self.latest = label(role="strong"), label(role="muted")
        side = card(
            "",
            self.light,
            self.subject,
            grid,
            self.latest,
            STRETCH,
            row(self.whole, STRETCH, self.accept_button),
        )
        side.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 42))
        self.setLayout(row((self.plot, 1), side, gap=12))
        self._trace, self._of = Trace(), ("", "")
        self._last_s, self._finished = 0.0, False
        self._state: Statistics | None = None
        self.rest()

    def rest(self) -> None:
        """The figures stay to be read, but the light no longer says that they hold."""
        self.light.set(_("Not measuring"), "pending")
        self.accept_button.setEnabled(False)

    def finish(self) -> None:
        """A point is measured. Its plot stays until the run goes on to another."""
        self._finished = True
        self.rest()

    def clear_if_finished(self) -> None:
        """The thermometer is being moved, so what was shown says nothing about it any more."""
        if self._finished:
            self.clear()

    def clear(self) -> None:
        """Show no readings."""
        self.rest()
        self._finished = False
        self._state, self._of = None, ("", "")
        self.plot.show_empty(True)
        for each in self.figures.values():
            each.setText(_NONE)
        for each in (self.subject, self.latest, *self._limits.values()):
            each.setText("")

    def showEvent(self, event: QShowEvent) -> None:
        """It is not drawn while it is hidden."""
        super().showEvent(event)
        self.draw()

    def add(self, sample: Sample, state: Statistics | None, limits: Stability, name: str) -> None:
        """Take a reading of the thermometer `name`. One with no `state` is of a sequence over channels."""
        self.latest.setText(
            _(
                "Read at {time}: {thermometer}, {ohm:.5f} Ω",
                time=f"{sample.time:%H:%M:%S}",
                thermometer=name,
                ohm=sample.resistance_ohm,
            )
        )
        if state is None:
            if (sample.point, sample.thermometer) == self._of and sample.time_s >= self._last_s:
                self._trace.add(sample.time_s, sample.resistance_ohm)
            return
        where = [point_words(sample.point)] if sample.point else []
        self.subject.setText(" · ".join([name, *where, _("{current:g} mA", current=sample.current_mA)]))
        if (sample.point, sample.thermometer) != self._of or sample.time_s < self._last_s:
            self._trace, self._of = Trace(), (sample.point, sample.thermometer)
        self._trace.add(sample.time_s, sample.resistance_ohm)
        self._last_s, self._state = sample.time_s, state
        self.light.set(*_light(state, limits))
        for key, value, form, unit in (
            ("mean", state.mean_ohm, ".7f", "Ω"),
            ("t", state.t90_C, ".2f", "°C"),
            ("scatter", state.scatter_mK, ".3f", "mK"),
            ("drift", state.drift_mK_per_min, "+.3f", "mK/min"),
        ):
            form = form.replace("3f", "0f") if abs(value or 0.0) >= 100 else form
            about = "≈ " if key == "t" else ""
            self.figures[key].setText(_NONE if value is None else f"{about}{number(value, form)} {unit}")
        self._limits["scatter"].setText(f"≤ {number(limits.scatter_mK)}")
        self._limits["drift"].setText(f"≤ {number(limits.drift_mK_per_min)}")

    def draw(self) -> None:
        """Redraw the plot with the readings that have been added."""
        state = self._state
        if state is None:
            return
        pairs = self._trace.whole if self.whole.isChecked() else self._trace.latest
        minutes = [time_s / 60 for time_s, _ohm in pairs]
        mK = [(ohm - state.mean_ohm) / state.ohm_per_mK for _time_s, ohm in pairs]
        within = max(_NEAR_MK, 4 * (state.scatter_mK or 0.0), abs(mK[-1]))
        shown = mK if self.whole.isChecked() else [each for each in mK if abs(each) <= within]
        self.plot.show_empty(False)
        self.curve.setData(minutes, mK)
        self.plot.item.setRange(
            xRange=(minutes[0], max(minutes[-1], minutes[0] + 1)),
            yRange=(min(*shown, -0.1), max(*shown, 0.1)),
            padding=0.04,
        )

"""The dialog for the laboratory's limits of "stable"."""

from PySide6.QtWidgets import QWidget

from drivers.acquisition.settings import InstrumentSettings
from engine.problems import Problem
from gui.kit.fields import CheckField, NumberField
from gui.kit.forms import RecordForm
from gui.kit.notices import Prompt
from reports.wording import _


class LimitsDialog(Prompt):
    """Stores them when it is accepted."""

    def __init__(self, parent: QWidget, stored: InstrumentSettings) -> None:
        self._stored = stored
        self.form = form = RecordForm(stored.rules(), label_characters=32)
        for place, heading in (("cell", _("In a cell or in ice")), ("bath", _("In a bath"))):
            form.add_heading(heading)
            form.add(f"{place}.window_s", _("Time window"), NumberField("s"))
            form.add(f"{place}.scatter_mK", _("Largest scatter"), NumberField("mK"))
            form.add(f"{place}.drift_mK_per_min", _("Largest drift"), NumberField("mK/min"))
            if place == "cell":
                form.add("readings_per_current", _("Readings at each current"), NumberField(whole=True))
        form.add("attempts", _("Attempts at a point before asking"), NumberField(whole=True))
        form.add_heading(_("When a run waits for you"))
        form.add("sound", _("Sound signal"), CheckField(_("Every minute")))
        text = _("These limits are the laboratory's, for every job. Scatter is the standard deviation.")
        super().__init__(parent, _("Stability limits"), text, _("Save"), form, act=self._save, width=560)

    def _save(self) -> None:
        if not self.form.commit():
            raise Problem("instruments.fix_fields")
        self._stored.save_rules(self.form.record)

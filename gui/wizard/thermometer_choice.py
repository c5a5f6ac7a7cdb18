"""Which thermometer of a run a page shows."""

from gui.kit.fields import ChoiceField
from gui.wizard.draft import Draft, Outcome
from gui.wizard.methods.table import view_of
from gui.wizard.readings.labels import thermometers_of
from reports.wording import _


class ThermometerChoice(ChoiceField):
    """Its value is the name that the thermometer's readings carry. It hides unless there are several.

    With `tab`, it lists only those whose method has that tab of the Readings step.
    """

    def __init__(self, draft: Draft, tab: str = "") -> None:
        super().__init__({})
        self._draft, self._tab = draft, tab
        self.editor.setAccessibleName(_("Thermometer"))

    def refresh(self) -> None:
        """List the thermometers that the run has now."""
        job = self._draft.job
        every = thermometers_of(job)
        suitable = {
            name: words for name, words in every.items() if self._tab in view_of(job, name).reading_tabs
        }
        self.set_choices(suitable or every)
        self.setVisible(bool(self._draft.job.companions))

    @property
    def position(self) -> int:
        """0 for the job's own thermometer, and from 1 for its companions."""
        names = list(thermometers_of(self._draft.job))
        return names.index(self.value()) if self.value() in names else 0

    @property
    def prefix(self) -> str:
        """What comes before this thermometer's dotted keys in the job."""
        return f"companions.{self.position - 1}." if self.position else ""

    @property
    def outcome(self) -> Outcome | None:
        """None while the latest edit is being computed."""
        outcomes = self._draft.outcomes or []
        return outcomes[self.position] if self.position < len(outcomes) else None

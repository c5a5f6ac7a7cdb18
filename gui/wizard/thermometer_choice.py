"""Which thermometer of a run a page shows."""

from gui.kit.fields import ChoiceField
from gui.wizard.draft import Draft, Outcome
from gui.wizard.readings.labels import thermometers_of
from reports.wording import _


class ThermometerChoice(ChoiceField):
    """Its value is the name that the thermometer's readings carry. It hides unless there are several."""

    def __init__(self, draft: Draft) -> None:
        super().__init__({})
        self._draft = draft
        self.editor.setAccessibleName(_("Thermometer"))

    def refresh(self) -> None:
        """List the thermometers that the run has now."""
        self.set_choices(thermometers_of(self._draft.job))
        self.setVisible(bool(self._draft.job.companions))

    @property
    def position(self) -> int:
        """0 for the job's own thermometer, and from 1 for its companions."""
        return max(int(self.editor.currentIndex()), 0)

    @property
    def prefix(self) -> str:
        """What comes before this thermometer's dotted keys in the job."""
        return f"companions.{self.position - 1}." if self.position else ""

    @property
    def outcome(self) -> Outcome | None:
        """None while the latest edit is being computed."""
        outcomes = self._draft.outcomes or []
        return outcomes[self.position] if self.position < len(outcomes) else None

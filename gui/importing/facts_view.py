"""What the file's title block states, for the job to take over."""

import datetime
from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QWidget

from drivers.files.readings.facts import Fact, shown
from engine.problems import message
from gui.kit.layout import clear, column, label, literal
from reports.wording import _, describe

_LONGEST = 40


def _value(value: object) -> str:
    text = value.isoformat() if isinstance(value, datetime.date) else _("{value}", value=shown(value))
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "…"


class FactsView(QWidget):
    """A value is ticked only where the job has none. A standard comes from the register, so it never is."""

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[QCheckBox, Fact] = {}
        self._layout = column(gap=2)
        self.setLayout(self._layout)

    def show_facts(self, facts: Sequence[Fact]) -> None:
        """A fact that was shown before keeps its tick."""
        ticks = {fact: box.isChecked() for box, fact in self.boxes.items()}
        clear(self._layout)
        self.boxes = {}
        self._layout.addWidget(label(_("Copy from the file to the job"), "strong"))
        for fact in facts:
            text = f"{describe(message(f'files.fact.{fact.key}'))}: {_value(fact.value)}"
            if fact.held:
                text = _("{fact} (the job has {held})", fact=text, held=_value(fact.held))
            box = QCheckBox(literal(text))
            box.setMinimumWidth(100)
            box.setChecked(ticks.get(fact, not fact.held and not fact.key.startswith("resistor.")))
            self.boxes[box] = fact
            self._layout.addWidget(box)
        self.setVisible(bool(facts))

    def ticked(self) -> tuple[Fact, ...]:
        """Those that the job is to take over."""
        return tuple(fact for box, fact in self.boxes.items() if box.isChecked())

"""Run as a process: go to a step, make an edit there, say so, and wait to be killed."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from gui.context import Context
from gui.wizard.wizard import Wizard
from laboratory.laboratory import open_laboratory
from tests.gui.wizard.user import click, field, fill, pick, type_into


def edit(wizard):
    match wizard.step:
        case "customer":
            # Neither Enter nor Tab: a pause in typing must be enough.
            type_into(field(wizard, "customer.name").editor, "Made-up Ltd", finish=None)
        case "thermometer":
            fill(wizard, {"thermometer.serial": "165"})
        case "service":
            click(field(wizard, "subranges").boxes["tpw-in"])
        case "equipment":
            pick(wizard.page.rows["resistor"].choice.editor, "RS-25")
        case "readings":
            type_into(wizard.page.tabs.pages["table"].editor.value, "0.998607123")
        case "certificate":
            click(field(wizard, "presentation.annex_table").editor)
        case _:
            wizard.draft.changed.emit()


if __name__ == "__main__":
    application = QApplication([])
    wizard = Wizard(Context(open_laboratory(Path(sys.argv[1]))), int(sys.argv[2]))
    wizard.show()
    wizard.go_to(sys.argv[3])
    application.processEvents()
    wizard.draft.changed.connect(lambda: print(wizard.stored.text(), flush=True))
    edit(wizard)
    application.exec()

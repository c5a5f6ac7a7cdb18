"""What every page is given: the open laboratory, and the ways to other pages."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

if TYPE_CHECKING:
    from engine.job import Job
    from laboratory.laboratory import Laboratory


class Context(QObject):
    """A page asks for another through this, and the shell answers, so that pages need not know each other.

    A page that the shell hosts may define `refresh()`, called each time it is shown again, and
    `leave() -> bool`, called before it is closed: it saves what is pending, or returns False to stay.
    """

    intake_requested = Signal()
    section_requested = Signal(str, str)
    file_requested = Signal(object)
    laboratory_requested = Signal(object, str)
    job_requested = Signal(int)
    certificate_requested = Signal(str)
    equipment_requested = Signal(int)
    cell_requested = Signal(int)
    calculator_requested = Signal(object, str)
    told = Signal(str)
    settings_saved = Signal()

    def __init__(self, lab: "Laboratory") -> None:
        super().__init__()
        self.lab = lab
        # Has every page save what is pending. False if the user chose to stay on one.
        self.settle: Callable[[], bool] = lambda: True

    def open_intake(self) -> None:
        self.intake_requested.emit()

    def open_section(self, name: str, part: str = "") -> None:
        self.section_requested.emit(name, part)

    def open_file(self, path: Path) -> None:
        self.file_requested.emit(path)

    def open_laboratory(self, folder: Path, database_password: str = "") -> None:
        self.laboratory_requested.emit(folder, database_password)

    def open_job(self, job_id: int) -> None:
        self.job_requested.emit(job_id)

    def open_certificate(self, number: str) -> None:
        self.certificate_requested.emit(number)

    def open_equipment(self, equipment_id: int) -> None:
        self.equipment_requested.emit(equipment_id)

    def open_cell(self, equipment_id: int) -> None:
        """The cell's studies."""
        self.cell_requested.emit(equipment_id)

    def open_calculator(self, job: "Job", title: str) -> None:
        self.calculator_requested.emit(job, title)

    def tell(self, text: str) -> None:
        """A passing line at the foot of the window."""
        self.told.emit(text)

"""What every page is given: the open laboratory, and the ways to other pages."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

if TYPE_CHECKING:
    from laboratory.laboratory import Laboratory

    from engine.job import Job


class Context(QObject):
    """A page asks for another through this, and the shell answers, so that pages need not know each other.

    A page that the shell hosts may define `refresh()`, called each time it is shown again, and
    `leave() -> bool`, called before it is closed: it saves what is pending, or returns False to stay.
    """

    board_requested = Signal()
    job_requested = Signal(int)
    certificate_requested = Signal(str)
    equipment_requested = Signal(int)
    calculator_requested = Signal(object, str)
    told = Signal(str)

    def __init__(self, lab: "Laboratory") -> None:
        super().__init__()
        self.lab = lab

    def open_board(self) -> None:
        self.board_requested.emit()

    def open_job(self, job_id: int) -> None:
        self.job_requested.emit(job_id)

    def open_certificate(self, number: str) -> None:
        self.certificate_requested.emit(number)

    def open_equipment(self, equipment_id: int) -> None:
        self.equipment_requested.emit(equipment_id)

    def open_calculator(self, job: "Job", title: str) -> None:
        self.calculator_requested.emit(job, title)

    def tell(self, text: str) -> None:
        """A passing line in the status bar."""
        self.told.emit(text)

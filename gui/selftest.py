"""The self-test from the Help menu, and its case for the window."""

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from gui.kit.files import save_file
from gui.kit.marks import StateLabel
from gui.kit.notices import Prompt, showing_problems
from gui.kit.pdf_view import PdfView
from gui.kit.tasks import Progress, wait_for
from laboratory.storage.disk import scratch_folder
from reports.validation import Trial, Validation, validation_pdf
from reports.wording import _


def window_trial(window: QWidget) -> Trial:
    """It is shown, and more is painted on it than its background."""
    picture = window.grab().toImage()
    width, height = picture.width(), picture.height()
    colours = {picture.pixel(x, y) for x in range(0, width, 7) for y in range(0, height, 7)}
    seen = _(
        "{width} × {height} pixels, on {system}",
        width=width,
        height=height,
        system=QGuiApplication.platformName(),
    )
    return Trial(_("Open the window"), window.isVisible() and len(colours) > 5, seen)


def run_selftest(parent: QWidget) -> None:
    shown = window_trial(parent.window())

    def work(progress: Progress) -> tuple[Validation, bytes]:
        from laboratory.validation.selftest import validate

        with scratch_folder() as folder:
            validation = validate(folder, lambda: shown, progress)
        return validation, validation_pdf(validation)

    with showing_problems(parent):
        validation, pdf = wait_for(parent, _("Running the self-test"), work, cancellable=True)
        view = PdfView()
        view.setMinimumSize(780, 440)
        view.show_pdf(pdf)
        summary = StateLabel(validation.summary, "bad" if validation.failed else "good")
        if Prompt(parent, _("Self-test"), "", _("Save the report…"), summary, (view, 1)).exec():
            save_file(parent, _("Save the report"), f"SPRTcal-selftest-{validation.time:%Y-%m-%d}.pdf", pdf)

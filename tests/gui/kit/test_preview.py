import io

import pypdfium2
import pytest
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog
from reportlab.pdfgen.canvas import Canvas

from gui.kit.pdf_view import PdfView


@pytest.fixture
def view(qtbot):
    """Three small pages, each with a black square one inch wide."""
    pages = Canvas(content := io.BytesIO(), pagesize=(200, 280))
    for _page in range(3):
        pages.rect(20, 150, 72, 72, stroke=0, fill=1)
        pages.showPage()
    pages.save()
    made = PdfView()
    qtbot.addWidget(made)
    made.resize(500, 400)
    made.show()
    made.show_pdf(content.getvalue())
    return made


def test_zooming_in_widens_the_page_and_fitting_undoes_it(view):
    fitted_px = view.widget().places(0)[0].width()
    view.zoom_in_button.click()
    view.zoom_in_button.click()
    assert view.widget().places(0)[0].width() == pytest.approx(1.5 * fitted_px, abs=1)
    assert view.horizontalScrollBar().maximum() > 0
    view.fit_button.click()
    assert view.horizontalScrollBar().maximum() == 0


def test_the_chosen_pages_are_printed_at_their_true_size(view, monkeypatch, tmp_path):
    def to_a_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.printer().setPageRanges(QPageRanges.fromString("2-3"))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", to_a_file)
    view.print_button.click()
    printed = pypdfium2.PdfDocument((tmp_path / "printed.pdf").read_bytes())
    dark = printed[0].render(scale=1).to_numpy()[..., 0] < 128
    assert len(printed) == 2 and dark.any(axis=0).sum() == pytest.approx(72, abs=1)
    printed.close()

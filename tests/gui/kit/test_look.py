import datetime
import subprocess
import sys
import threading
import time
from itertools import combinations
from typing import get_args

import pytest
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QColor, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget
from reportlab.pdfgen.canvas import Canvas

from engine.problems import Problem
from gui.kit import files
from gui.kit.layout import tooltip
from gui.kit.marks import State, StateLabel, state_icon
from gui.kit.notices import Prompt
from gui.kit.plots import Plot
from gui.kit.tasks import Cancelled, Task, wait_for
from gui.kit.theme import DARK, LIGHT, apply_theme
from reports.wording import set_language
from tests.gui.desk import wait
from tests.gui.wizard.user import answering
from tests.support import ROOT


def luminance(name):
    """WCAG 2, relative luminance."""
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in QColor(name).getRgbF()[:3]]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def contrast(one, other):
    dark, light = sorted((luminance(one), luminance(other)))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("c", [LIGHT, DARK], ids=["light", "dark"])
def test_text_can_be_read_on_its_ground(c):
    pairs = [
        (ink, ground)
        for ink in (c.text, c.muted, c.accent, c.good, c.caution, c.bad)
        for ground in (c.window, c.surface)
    ]
    pairs += [(c.text, ground) for ground in (c.selection, c.good_tint, c.caution_tint, c.bad_tint)]
    assert [
        pair for pair in [*pairs, (c.on_accent, c.accent), (c.muted, c.sunken)] if contrast(*pair) < 4.5
    ] == []


def test_marks_differ_in_shape_and_not_only_in_colour():
    def inked(state):
        picture = state_icon(state).pixmap(32).toImage()
        pixels = {(x, y): picture.pixelColor(x, y) for x in range(32) for y in range(32)}
        return {
            place for place, colour in pixels.items() if colour.alpha() > 128 and colour.lightness() < 190
        }

    shapes = {state: inked(state) for state in get_args(State)}
    assert [(a, b) for a, b in combinations(shapes, 2) if len(shapes[a] ^ shapes[b]) < 30] == []


def test_a_tooltip_shows_markup_as_text():
    document = QTextDocument()
    document.setHtml(tooltip("<b>Smith</b> & <img src=x>"))
    assert document.toPlainText() == "<b>Smith</b> & <img src=x>"


def test_a_plot_keeps_its_digits_and_follows_language_and_theme(qtbot):
    plot = Plot("t", "R")
    qtbot.addWidget(plot)
    curve = plot.line([0, 1], [25.50001, 25.50003])
    set_language("es")
    assert plot.item.getAxis("left").tickStrings([25.50001, -25.5], 1, 1e-5) == ["25,50001", "−25,50000"]
    apply_theme("dark")
    dark = curve.opts["pen"].color().name()
    apply_theme("light")
    assert (dark, curve.opts["pen"].color().name()) == (DARK.series[0], LIGHT.series[0])


def test_work_runs_elsewhere_and_its_problem_comes_back():
    assert wait_for(None, "", lambda progress: threading.current_thread()) is not threading.main_thread()

    def fail(progress):
        raise Problem("window.cannot_print")

    with pytest.raises(Problem, match="cannot_print"):
        wait_for(None, "", fail)


def endless(progress):
    while True:
        progress(1, 4)
        time.sleep(0.005)


def test_long_work_shows_its_progress_and_can_be_cancelled():
    seen = []

    def cancel():
        if dialog := QApplication.activeModalWidget():
            seen.append(dialog.bar.value() / dialog.bar.maximum())
            QTest.keyClick(dialog, Qt.Key.Key_Escape)

    timer = QTimer(interval=20, timeout=cancel)
    timer.start()
    with pytest.raises(Cancelled):
        wait_for(None, "Working", endless, cancellable=True)
    timer.stop()
    assert seen[0] == 0.25


def test_a_task_stops_when_its_page_is_gone(qtbot):
    page, stopped, delivered = QWidget(), threading.Event(), []

    def work(progress):
        try:
            endless(progress)
        finally:
            stopped.set()

    Task(page, work, delivered.append)
    page.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    wait(qtbot, stopped.is_set)
    assert delivered == []


def test_enter_on_cancel_does_not_accept():
    with answering(lambda dialog: QTest.keyClick(dialog.cancel_button, Qt.Key.Key_Return)):
        assert not Prompt(None, "Sign", "", "Sign").exec()


def test_a_file_that_cannot_be_written_is_told(choosing, tmp_path):
    choosing(tmp_path / "no such folder" / "one.pdf")
    with answering() as told:
        assert files.save_file(None, "Save", "one.pdf", b"1") is None
    assert told == [None]


def test_a_state_label_at_rest_is_not_painted_again_and_again(qtbot):
    class Counting(StateLabel):
        paints = 0

        def paintEvent(self, event):
            self.paints += 1
            super().paintEvent(event)

    shown = Counting("Every change is saved", "good")
    qtbot.addWidget(shown)
    with qtbot.waitExposed(shown):
        shown.show()
    for _turn in range(50):
        QApplication.processEvents()
    assert 0 < shown.paints < 10


def test_a_pdf_that_is_on_show_at_exit_is_closed_quietly(tmp_path):
    pdf = tmp_path / "blank.pdf"
    page = Canvas(str(pdf))
    page.showPage()
    page.save()
    program = """
import pathlib, sys, weakref
weakref.finalize(sys, int)  # as other libraries do, which puts finalizers after PDFium at exit
from PySide6.QtWidgets import QApplication
from gui.kit.pdf_view import PdfView
application = QApplication([])
view = PdfView()
view.show_pdf(pathlib.Path(sys.argv[1]).read_bytes())
"""
    ended = subprocess.run(
        [sys.executable, "-c", program, pdf], cwd=ROOT, capture_output=True, encoding="utf-8"
    )
    assert ended.returncode == 0 and "still open" not in ended.stdout + ended.stderr


@pytest.mark.parametrize("days", [2, 60, 4000])
def test_an_axis_of_dates_is_written_year_first_with_room_for_each(qtbot, days):
    plot = Plot("", "", dates=True)
    qtbot.addWidget(plot)
    axis, start = plot.item.getAxis("bottom"), datetime.datetime(2026, 3, 9, tzinfo=datetime.UTC).timestamp()
    [(spacing, ticks)] = axis.tickValues(start, start + days * 86_400, 600)
    assert 2 <= len(ticks) <= 5
    dates = [datetime.datetime.fromtimestamp(tick, datetime.UTC).date().isoformat() for tick in ticks]
    assert axis.tickStrings(ticks, 1, spacing) == dates

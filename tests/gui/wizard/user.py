"""A user at the keyboard: types into the wizard's real widgets, and answers its dialogs."""

from contextlib import contextmanager

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPlainTextEdit

from gui.kit.fields import Field
from gui.wizard.steps import STEPS

PATIENCE_MS = 120_000


def click(widget):
    assert widget.isVisible() and widget.isEnabled()
    QTest.keyClick(widget, Qt.Key.Key_Space)


def type_into(box, text, finish=Qt.Key.Key_Return):
    assert box.isVisible()
    box.setFocus()
    box.selectAll()
    QTest.keyClick(box, Qt.Key.Key_Delete)
    QTest.keyClicks(box, text)
    if finish:
        QTest.keyClick(box, Qt.Key.Key_Tab if isinstance(box, QPlainTextEdit) else finish)


def pick(box, text):
    """The entry of a drop-down list that starts with this text."""
    assert box.isVisible() and box.isEnabled()
    index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
    assert index >= 0, [box.itemText(each) for each in range(box.count())]
    box.setCurrentIndex(index)


def paste_into(widget, text):
    QGuiApplication.clipboard().setText(text)
    widget.setFocus()
    QTest.keyClick(widget, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)


def field(within, key):
    (found,) = (each for each in within.findChildren(Field, key) if each.isVisible())
    return found


def fill(within, texts):
    for key, text in texts.items():
        if isinstance(text, tuple):
            type_into(field(within, key).low, text[0], Qt.Key.Key_Tab)
            type_into(field(within, key).high, text[1], Qt.Key.Key_Tab)
        else:
            type_into(field(within, key).editor, text, Qt.Key.Key_Tab)


def accept(dialog, **texts):
    fill(dialog, texts)
    click(dialog.accept_button)


def give_reason(text):
    def answer(dialog):
        type_into(dialog.findChild(QPlainTextEdit), text)
        click(dialog.accept_button)

    return answer


@contextmanager
def answering(answer=accept):
    """The dialog that opens within this block is given to `answer`, which must close it."""
    outcome = []

    def look():
        dialog = QApplication.activeModalWidget()
        if hasattr(dialog, "accept_button"):
            timer.stop()
            try:
                dialog.activateWindow()
                QApplication.processEvents()
                answer(dialog)
                assert not dialog.isVisible(), dialog.banner.text()
                outcome.append(None)
            except BaseException as error:
                outcome.append(error)
                dialog.reject()

    window = QApplication.activeWindow()
    timer = QTimer(interval=5, timeout=look)
    timer.start()
    try:
        yield outcome
    finally:
        timer.stop()
    assert outcome, "no dialog opened"
    if outcome[0]:
        raise outcome[0]
    if window:
        window.activateWindow()
        QApplication.processEvents()


class User:
    def __init__(self, qtbot, wizard):
        self.wizard, self._qtbot = wizard, qtbot

    @property
    def job(self):
        """As it is stored, not as the window has it."""
        return self.wizard.draft.lab.jobs.load(self.wizard.draft.job_id)

    def status(self, step):
        """The mark and the words that the side bar shows."""
        item = self.wizard.side_bar.item(list(STEPS).index(step))
        return item.data(Qt.ItemDataRole.UserRole), item.data(Qt.ItemDataRole.UserRole + 1)

    def wait(self, condition):
        self._qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def computed(self):
        self.wait(lambda: self.wizard.draft.outcomes is not None)

    def next(self):
        click(self.wizard.next_button)
        return self._settled()

    def go(self, step, tab=None):
        bar = self.wizard.side_bar
        middle = bar.visualItemRect(bar.item(list(STEPS).index(step))).center()
        QTest.mouseClick(bar.viewport(), Qt.MouseButton.LeftButton, pos=middle)
        page = self._settled()
        return self.tab(tab) if tab else page

    def tab(self, name):
        tabs = self.wizard.page.tabs
        page = tabs.open(name)
        assert tabs.isTabVisible(tabs.currentIndex()) and page.isVisible()
        return page

    def act(self, name, answer=accept):
        """Press one of the last step's buttons, and answer what it asks."""
        page = self.go("certificate")
        with answering(answer):
            click(page.buttons[name])
        return self._settled()

    def add_reading(self, value, point=None, current=None, thermometer=None):
        editor = self.wizard.page.tabs.pages["table"].editor
        if point and editor.point.isEditable():
            type_into(editor.point.lineEdit(), point, finish=None)
        elif point:
            pick(editor.point, point)
        if thermometer:
            pick(editor.thermometer.editor, thermometer)
        if current:
            type_into(editor.current, current, finish=None)
        type_into(editor.value, value)

    def _settled(self):
        if self.wizard.step == "results":
            self.computed()
        if self.wizard.step == "certificate":
            self.wait(lambda: self.wizard.page.status)
        QApplication.processEvents()
        return self.wizard.page

"""What the tests of the pages around the wizard do at the keyboard, and read off the screen."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from tests.gui.wizard.user import PATIENCE_MS, click, paste_into, type_into


def wait(qtbot, condition):
    qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)


def press(window, keys):
    window.activateWindow()
    QApplication.processEvents()
    QTest.keySequence(QApplication.focusWidget() or window, QKeySequence(keys))
    QApplication.processEvents()


def from_menu(window, text):
    menus = [action.menu() for action in window.menuBar().actions()]
    (action,) = (each for menu in menus for each in menu.actions() if each.text().replace("&", "") == text)
    action.trigger()
    QApplication.processEvents()


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, *buttons))
    QApplication.processEvents()


def cells(listing, *columns):
    items = (listing.tree.topLevelItem(row) for row in range(listing.tree.topLevelItemCount()))
    return [item.text(columns[0]) if len(columns) == 1 else tuple(map(item.text, columns)) for item in items]


def open_row(listing, index):
    listing.choose(index)
    QTest.keyClick(listing.tree, Qt.Key.Key_Return)


def words_on(widget):
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def paste_over(box, text):
    """For text beyond ASCII, which QTest cannot type."""
    box.clear()
    paste_into(box, text)


def dismiss(dialog):
    click(dialog.cancel_button)


def become(window, login, password=None):
    press(window, "Ctrl+L")
    page = window.centralWidget()
    type_into(page.login.lineEdit(), login)
    if password is not None:
        type_into(page.password, password)
    QApplication.processEvents()
    assert window.lab.person.login == login

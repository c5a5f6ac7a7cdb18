"""Telling the user something, and asking: banners, empty pages and small dialogs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QFrame, QPlainTextEdit, QWidget

from engine.problems import Problem
from gui.kit.layout import STRETCH, Item, button, column, label, row
from gui.kit.marks import State, StateLabel
from gui.kit.tasks import Cancelled
from gui.kit.theme import MARGIN, set_role
from reports.wording import _, describe

Action = tuple[str, Callable[[], object]]


class Banner(QFrame):
    """A line of news within a page. It takes no room until it has some."""

    def __init__(self) -> None:
        super().__init__()
        self._words = StateLabel()
        self._action: Action | None = None
        self.action_button = button("", lambda: self._action and self._action[1]())
        layout = row((self._words, 1), self.action_button, gap=12)
        layout.setContentsMargins(12, 8, 12, 8)
        self.setLayout(layout)
        self.hide()

    @property
    def state(self) -> State:
        return self._words.state

    def text(self) -> str:
        return self._words.text()

    def say(self, text: str, state: State = "info", action: Action | None = None) -> None:
        self._words.set(text, state)
        self._action = action
        self.action_button.setText(action[0] if action else "")
        self.action_button.setVisible(action is not None)
        set_role(self, state if state in ("good", "caution", "bad") else "info")
        self.setAccessibleName(text)
        # Shown without a parent, it would flash up as a window of its own.
        if self.parentWidget() or not text:
            self.setVisible(bool(text))
        else:
            self.setAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide, False)

    def show_problem(self, problem: Problem) -> None:
        self.say(describe(problem), "bad")

    def clear(self) -> None:
        self.say("")

    @contextmanager
    def catching(self) -> Iterator[None]:
        self.clear()
        try:
            yield
        except Problem as problem:
            self.show_problem(problem)
        except Cancelled:
            pass


class EmptyPage(QWidget):
    """Stands where there is nothing yet, and says what to do."""

    def __init__(self, title: str, text: str, action: Action | None = None) -> None:
        super().__init__()
        self.title = label(title, "heading")
        self.text = label(text, "muted")
        layout = column(STRETCH, self.title, self.text, gap=8)
        for each in (self.title, self.text):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        if action:
            self.action_button = button(*action, role="primary")
            layout.addSpacing(6)
            layout.addLayout(row(STRETCH, self.action_button, STRETCH))
        layout.addStretch(1)
        self.setLayout(row(STRETCH, (layout, 4), STRETCH))

    def set(self, title: str, text: str) -> None:
        self.title.setText(title)
        self.text.setText(text)


class Prompt(QDialog):
    """A question with its fields. If `act` meets a problem, the dialog shows it and keeps what was typed."""

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        text: str,
        accept_text: str,
        *items: Item,
        act: Callable[[], object] | None = None,
        danger: bool = False,
        width: int = 500,
    ) -> None:
        super().__init__(parent)
        self._act = act
        # A long form sets this, so that a stray Escape does not lose it.
        self.holds_much: Callable[[], bool] = lambda: False
        self.setWindowTitle(title)
        self.setMinimumWidth(width)
        self.banner = Banner()
        self.accept_button = button(accept_text, self.accept, "danger" if danger else "primary")
        self.cancel_button = button(_("Cancel"), self.reject)
        (self.cancel_button if danger else self.accept_button).setDefault(True)
        words = [label(title, "heading"), *([label(text, selectable=True)] if text else [])]
        layout = column(*words, *items, self.banner, row(STRETCH, self.accept_button, self.cancel_button))
        layout.setContentsMargins(MARGIN, MARGIN - 4, MARGIN, MARGIN - 4)
        self.setLayout(layout)
        self._layout = layout
        if danger and not items:
            self.cancel_button.setFocus()

    def accept(self) -> None:
        with self.banner.catching():
            if self._act:
                self._act()
            super().accept()
        # Qt does not grow a window to fit wrapped text.
        self.resize(self.width(), max(self.height(), self._layout.minimumHeightForWidth(self.width())))

    def reject(self) -> None:
        words = _("What you entered in this dialog will be lost.")
        if not self.holds_much() or confirm(
            self, _("Discard what you typed?"), words, _("Discard"), danger=True
        ):
            super().reject()

    def exec(self) -> int:
        if not self.testAttribute(Qt.WidgetAttribute.WA_Resized):
            self.ensurePolished()
            width = max(self.minimumWidth(), self.sizeHint().width())
            self.resize(width, self._layout.totalHeightForWidth(width))
        try:
            return super().exec()
        finally:
            # The caller still reads the fields, so Python owns the dialog from here on.
            self.setParent(None)


def inform(parent: QWidget | None, title: str, *items: Item) -> None:
    """Show something in a dialog that only has Close."""
    dialog = Prompt(parent, title, "", _("Close"), *items)
    dialog.cancel_button.hide()
    dialog.exec()


def show_problem(parent: QWidget | None, problem: Problem) -> None:
    """Show a problem in a dialog of its own."""
    inform(parent, _("The action failed"), StateLabel(describe(problem), "bad"))


@contextmanager
def showing_problems(parent: QWidget | None) -> Iterator[None]:
    """A problem within the block is shown in a dialog. Cancelled work ends it silently."""
    try:
        yield
    except Problem as problem:
        show_problem(parent, problem)
    except Cancelled:
        pass


def confirm(parent: QWidget | None, title: str, text: str, accept_text: str, danger: bool = False) -> bool:
    """True if the user accepts. With `danger`, Cancel is the default button."""
    return bool(Prompt(parent, title, text, accept_text, danger=danger).exec())


class _ReasonBox(QPlainTextEdit):
    """Enter answers the dialog, as in any other question. Shift+Enter starts a new line."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.InsertParagraphSeparator):
            event.ignore()
        else:
            super().keyPressEvent(event)


def _reason_box(name: str) -> QPlainTextEdit:
    box = _ReasonBox(tabChangesFocus=True)
    box.setAccessibleName(name)
    box.setFixedHeight(72)
    return box


def ask_reason(parent: QWidget | None, title: str, text: str, accept_text: str) -> str | None:
    """The reason that the user typed, never empty; none if they cancelled."""
    box = _reason_box(_("Reason"))
    dialog = Prompt(parent, title, text, accept_text, box)
    dialog.accept_button.setEnabled(False)
    box.textChanged.connect(lambda: dialog.accept_button.setEnabled(bool(box.toPlainText().strip())))
    box.setFocus()
    return box.toPlainText().strip() if dialog.exec() else None

"""Where the Tab key goes next."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def next_stop(start: QWidget) -> QWidget | None:
    """Qt itself would stop at a page and jump to its focus proxy, past the buttons above that."""
    widget = start.nextInFocusChain()
    while widget is not None and widget is not start:
        takes_tab = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.focusProxy() is None
        if takes_tab and widget.isVisible() and widget.isEnabled() and widget.window() is start.window():
            return widget
        widget = widget.nextInFocusChain()
    return None

"""The one look of every window, light and dark."""

import sys
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QWidget

MARGIN = 20
GAP = 12
_FOLDER = Path(__file__).parent
ICON = _FOLDER.parent / "icon.svg"
GLYPHS = _FOLDER / "glyphs"


@dataclass(frozen=True)
class Colours:
    """Every colour of text has a contrast of 4.5 or more on `window` and `surface` (WCAG 2, level AA)."""

    window: str
    surface: str
    sunken: str
    border: str
    outline: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    good: str
    caution: str
    bad: str
    good_tint: str
    caution_tint: str
    bad_tint: str
    series: tuple[str, ...]


LIGHT = Colours(
    window="#f5f7fa",
    surface="#ffffff",
    sunken="#eaeef3",
    border="#dae0e8",
    outline="#aab4c2",
    text="#1b2430",
    muted="#576475",
    accent="#1560ad",
    on_accent="#ffffff",
    selection="#dbe9f9",
    good="#17733e",
    caution="#8f5a00",
    bad="#b9262c",
    good_tint="#e4f4ea",
    caution_tint="#fdf2d9",
    bad_tint="#fce8e8",
    series=("#1560ad", "#c65a0a", "#14826a", "#9448a8", "#7a6a12", "#576475"),
)
DARK = Colours(
    window="#181c23",
    surface="#21262f",
    sunken="#13161c",
    border="#333b48",
    outline="#566174",
    text="#e5e9f0",
    muted="#9ca8b9",
    accent="#6cb0f5",
    on_accent="#0b1b2e",
    selection="#263c57",
    good="#62cc8c",
    caution="#ecb84e",
    bad="#ff8c8c",
    good_tint="#1a3226",
    caution_tint="#382e17",
    bad_tint="#3e2124",
    series=("#6cb0f5", "#f59f55", "#4fcfb0", "#d297e3", "#d8c75a", "#9ca8b9"),
)

_colours = LIGHT


class _Changes(QObject):
    changed = Signal()


@cache
def changes() -> _Changes:
    """Its signal `changed` tells that the theme is another."""
    return _Changes()


def colours() -> Colours:
    """Those of the theme in use."""
    return _colours


def _palette(c: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(c.surface), QColor(c.window))
    for roles, colour in (
        ((role.Base, role.Button, role.ToolTipBase), c.surface),
        ((role.Window, role.AlternateBase), c.window),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), c.text),
        ((role.Highlight, role.Link, role.Accent), c.accent),
        ((role.HighlightedText,), c.on_accent),
        ((role.PlaceholderText,), c.muted),
        ((role.Mid,), c.border),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(c.muted))
    return palette


def apply_theme(choice: str = "system") -> None:
    """`choice` is light, dark, or system."""
    global _colours
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    hints = application.styleHints()
    # On Windows this also darkens the title bar.
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    hints.setColorScheme(schemes.get(choice, Qt.ColorScheme.Unknown))
    dark = schemes.get(choice, hints.colorScheme()) == Qt.ColorScheme.Dark
    _colours = DARK if dark else LIGHT
    if not application.styleSheet():
        font = application.font()
        # Segoe UI is small for its size, and DejaVu Sans large.
        font.setPointSizeF(max(font.pointSizeF(), 10.0 if sys.platform == "win32" else 9.5))
        application.setFont(font)
    size_pt = application.font().pointSizeF()
    application.setPalette(_palette(_colours))
    application.setStyleSheet(
        Template((_FOLDER / "theme.qss").read_text(encoding="utf-8")).substitute(
            asdict(_colours),
            glyphs=GLYPHS.as_posix(),
            shade="dark" if dark else "light",
            title_pt=round(size_pt * 1.6),
            heading_pt=round(size_pt * 1.15),
            mono=QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family(),
        )
    )
    changes().changed.emit()


def _restyle(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
            widget.style().unpolish(widget)
            widget.style().polish(widget)
            widget.update()


def set_role(widget: QWidget, role: str) -> None:
    """Give a widget one of the roles that `theme.qss` styles."""
    _restyle(widget, "role", role)


def set_invalid(widget: QWidget, invalid: bool) -> None:
    """Give a box a red outline, or take it away."""
    _restyle(widget, "invalid", invalid)

"""The menu bar. Everything in the window can be reached from it by keyboard."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Protocol

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

from gui.shell.faults import save_support_log
from gui.shell.pages import SECTIONS
from gui.shell.preferences import Preferences
from gui.shell.topics import topic_of
from gui.shell.workspace import Workspace
from reports.wording import LANGUAGES, _, language


class Commands(Protocol):
    """What the menus ask of the main window."""

    workspace: Workspace | None
    preferences: Preferences

    def choose_file(self) -> None: ...
    def choose_language(self, code: str) -> None: ...
    def choose_theme(self, choice: str) -> None: ...
    def sign_out(self) -> None: ...
    def change_laboratory(self) -> None: ...


def _add(menu: QMenu, text: str, act: Callable[[], object], keys: str = "", enabled: bool = True) -> None:
    action = menu.addAction(text)
    action.setShortcut(keys)
    action.setEnabled(enabled)
    action.triggered.connect(lambda: act())


def _add_choices(
    menu: QMenu, choices: Mapping[str, str], chosen: str, choose: Callable[[str], object]
) -> None:
    group = QActionGroup(menu)
    for value, text in choices.items():
        _add(menu, text, partial(choose, value))
        action = group.addAction(menu.actions()[-1])
        action.setCheckable(True)
        action.setChecked(value == chosen)


def _go_menu(menu: QMenu, workspace: Workspace) -> None:
    for place, (name, title) in enumerate(SECTIONS.items(), 1):
        _add(menu, _(title), partial(workspace.show_section, name), f"Alt+{place}")
    menu.addSeparator()
    _add(menu, _("Next tab"), partial(workspace.step, 1), "Ctrl+F6")
    _add(menu, _("Previous tab"), partial(workspace.step, -1), "Ctrl+Shift+F6")
    _add(menu, _("Close the tab"), workspace.close_tab, "Ctrl+W")
    _add(menu, _("Refresh"), workspace.refresh, "F5")


def _self_test(window: QWidget) -> None:
    from gui.selftest import run_selftest

    run_selftest(window)


def _manual(window: QWidget, space: Workspace | None) -> None:
    from gui.shell.manual import show_manual

    topic = topic_of(space.address.kind, getattr(space.page, "step", "")) if space else topic_of("start")
    show_manual(window, topic)


def _about(window: QWidget) -> None:
    from gui.shell.about import show_about

    show_about(window)


def fill_menus(bar: QMenuBar, window: Commands) -> None:
    for old in bar.findChildren(QMenu):
        old.deleteLater()
    bar.clear()
    workspace, frame = window.workspace, bar.window()
    menu = bar.addMenu(_("&File"))
    if workspace:
        _add(menu, _("&New job"), workspace.open_intake, "Ctrl+N", workspace.context.lab.may("intake"))
    _add(menu, _("&Open a certificate or job file…"), window.choose_file, "Ctrl+O")
    menu.addSeparator()
    if workspace:
        _add(menu, _("Change &user…"), window.sign_out, "Ctrl+L")
    _add(menu, _("Change &laboratory…"), window.change_laboratory)
    menu.addSeparator()
    _add(menu, _("&Quit"), frame.close, "Ctrl+Q")
    if workspace:
        _go_menu(bar.addMenu(_("&Go")), workspace)
    menu = bar.addMenu(_("&View"))
    names = {code: name for code, (name, _sign) in LANGUAGES.items()}
    _add_choices(menu, names, language(), window.choose_language)
    menu.addSeparator()
    themes = {"system": _("System theme"), "light": _("Light theme"), "dark": _("Dark theme")}
    _add_choices(menu, themes, window.preferences.get("theme", "system"), window.choose_theme)
    menu = bar.addMenu(_("&Help"))
    _add(menu, _("&Manual"), partial(_manual, frame, workspace), "F1")
    _add(menu, _("&Self-test…"), partial(_self_test, frame))
    _add(menu, _("Save the support &log…"), save_support_log)
    menu.addSeparator()
    _add(menu, _("&About SPRTcal"), partial(_about, frame))

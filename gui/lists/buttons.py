"""The button that imports or exports a list."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from gui.context import Context
from gui.kit import files
from gui.kit.layout import button
from gui.kit.notices import showing_problems
from gui.kit.tasks import wait_for
from reports.wording import _

if TYPE_CHECKING:
    from laboratory.lists.transfer import ListName

_PATTERNS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt"


def _import(parent: QWidget, context: Context, name: "ListName", imported: Callable[[], object]) -> None:
    from gui.lists.preview import PreviewDialog

    path = files.choose_file(parent, _("Import a list"), _PATTERNS)
    if path:
        PreviewDialog(parent, context, name, path).exec()
        imported()  # an import that was stopped has stored some rows too


def _save(parent: QWidget, context: Context, name: "ListName", *, blank: bool) -> None:
    from laboratory.lists.transfer import LISTS, blank_workbook, export

    path = files.choose_target(parent, _("Export the list"), f"{_(LISTS[name].title)}.xlsx")
    if path:
        session = context.lab.session
        with showing_problems(parent):
            workbook = wait_for(
                parent,
                _("Writing the list…"),
                lambda progress: blank_workbook(name) if blank else export(session, name, progress),
                cancellable=True,
            )
            files.write_file(path, workbook)
            context.tell(_("Saved as {name}.", name=path.name))


def _save_pdfs(parent: QWidget, context: Context) -> None:
    from laboratory.lists.certificates_export import export_pdfs

    if folder := files.choose_folder(parent, _("Export the PDFs")):
        with showing_problems(parent):
            work = partial(export_pdfs, context.lab.session, folder)
            count = wait_for(parent, _("Writing the PDFs…"), work, cancellable=True)
            context.tell(_("PDFs in {folder}: {count}", folder=str(folder), count=count))


def list_buttons(
    parent: QWidget, context: Context, name: "ListName", imported: Callable[[], object]
) -> QPushButton:
    """A button with the menu of a list. `imported` is called after an import, to show the new rows."""
    made = button(_("Import or export"))
    menu = QMenu(made)
    importing = menu.addAction(_("Import a list…"), lambda: _import(parent, context, name, imported))
    importing.setEnabled(context.lab.may("equipment") or (name == "customers" and context.lab.may("intake")))
    menu.addAction(_("Save a blank workbook to fill in…"), lambda: _save(parent, context, name, blank=True))
    menu.addSeparator()
    menu.addAction(_("Export the list…"), lambda: _save(parent, context, name, blank=False))
    if name == "certificates":
        menu.addAction(_("Export the PDFs…"), lambda: _save_pdfs(parent, context))
    made.setMenu(menu)
    return made

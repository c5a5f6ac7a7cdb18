"""A laboratory that exists already: on a server, or in a backup."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.kit.asking import require
from gui.kit.fields import CheckField, TextField
from gui.kit.file_fields import PathField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH
from gui.kit.notices import Prompt
from gui.kit.tasks import Progress, wait_for
from laboratory.backup import restore
from laboratory.laboratory import Laboratory, open_laboratory
from laboratory.storage.location import connect_folder, server_of
from laboratory.storage.migrating import SUFFIX
from laboratory.storage.store import server_url
from reports.wording import _


def add_server(form: Form, hint: str = "") -> None:
    """Add the fields for a server's address and password."""
    form.add("url", _("Server address"), TextField("postgresql://user@server/database"), hint)
    form.add("password", _("Database password"), TextField(secret=True), _("It is not stored."))


def server_password(form: Form) -> str:
    """As typed in its own field, or else within the address."""
    url, typed = form.fields["url"].value(), form.fields["password"].value()
    return str(typed or (url and server_url(url).password) or "")


def join_server(parent: QWidget, unopened: Path | None, free: Path) -> Laboratory | None:
    """If the folder that could not be opened points at a server, this corrects its address."""
    url = ""
    with suppress(Problem):
        url = server_of(unopened) if unopened else ""
    form, opened = Form(20), []
    add_server(form)
    form.fields["url"].set_value(url)
    folder = form.add(
        "folder",
        _("Folder on this computer"),
        PathField(),
        _("It holds the address, and edits that have not reached the server yet."),
    )
    folder.set_value(unopened if url else free)

    def join() -> None:
        require(form, "url", "folder")
        given = form.values()
        password = server_password(form)
        connect_folder(given["folder"], given["url"])
        opened.append(
            wait_for(
                dialog,
                _("Connecting…"),
                lambda progress: open_laboratory(given["folder"], database_password=password),
            )
        )

    text = _("You find the address under Settings, Storage, on a computer that is already connected.")
    dialog = Prompt(parent, _("Join a laboratory on a server"), text, _("Connect"), form, act=join, width=680)
    return opened[0] if dialog.exec() else None


def restore_backup(parent: QWidget, free: Path) -> Laboratory | None:
    """Ask for a backup and a folder, and return the restored laboratory. `free` is the folder offered."""
    form, opened = Form(20), []
    form.add("backup", _("Backup file"), PathField(f"*{SUFFIX}"))
    form.add("folder", _("Restore into"), PathField(), _("A folder that holds no laboratory.")).set_value(
        free
    )
    on_server = form.add("on_server", "", CheckField(_("Restore into a PostgreSQL server")))
    add_server(form, _("An empty database."))

    def show_server() -> None:
        for key in ("url", "password"):
            form.show_row(key, on_server.value())

    on_server.edited.connect(show_server)
    show_server()

    def restore_and_open() -> None:
        require(form, "backup", "folder", *["url"] * on_server.value())
        given = form.values()
        url, password = (given["url"], server_password(form)) if on_server.value() else ("", "")

        def work(progress: Progress) -> Laboratory:
            restore(
                given["backup"],
                given["folder"],
                url=url,
                database_password=password,
                progress=progress,
            )
            return open_laboratory(given["folder"], database_password=password)

        opened.append(wait_for(dialog, _("Restoring…"), work, cancellable=True))

    text = _(
        "The backup is restored as a separate laboratory. Nothing that exists is overwritten. Issuing waits "
        "until an administrator has accounted for the certificates issued since the backup."
    )
    dialog = Prompt(
        parent, _("Restore a backup"), text, _("Restore"), form, STRETCH, act=restore_and_open, width=680
    )
    dialog.resize(720, 430)
    return opened[0] if dialog.exec() else None

"""An administrator's recovery code: showing a new one, and using one to set a password."""

from PySide6.QtWidgets import QWidget

from gui.kit.asking import add_new_password, new_password, require
from gui.kit.fields import TextField
from gui.kit.forms import Form
from gui.kit.layout import label
from gui.kit.notices import Prompt, inform
from gui.kit.tasks import wait_for
from laboratory.laboratory import Laboratory
from reports.wording import _


def about_recovery_code() -> str:
    """What the user must do with a code."""
    return _(
        "If you forget your password, this code lets you set a new one. Write it down and keep it in a safe "
        "place, away from this computer. It is not shown again."
    )


def show_recovery_code(parent: QWidget, code: str) -> None:
    """Show a code that has replaced the person's last."""
    inform(
        parent,
        _("Your new recovery code"),
        label(code, "title", selectable=True),
        label(about_recovery_code()),
    )


def recover_password(parent: QWidget, lab: Laboratory, login: str) -> str:
    """Ask for a recovery code and a new password. Returns the user name, or nothing if the user cancels."""
    form, codes = Form(22), []
    form.add("login", _("User name"), TextField()).set_value(login)
    form.add("code", _("Recovery code"), TextField())
    add_new_password(form, "new", _("New password"))

    def recover() -> None:
        require(form, "login", "code")
        given, password = form.values(), new_password(form, "new")
        codes.append(
            wait_for(
                dialog,
                _("Saving…"),
                lambda progress: lab.people.recover(given["login"], given["code"], password),
            )
        )

    text = _(
        "Ask an administrator to set a new password for you. If you are an administrator, you can use your "
        "recovery code here."
    )
    dialog = Prompt(
        parent, _("Forgotten password"), text, _("Change the password"), form, act=recover, width=600
    )
    form.fields["code" if login else "login"].setFocus()
    if not dialog.exec():
        return ""
    show_recovery_code(parent, codes[0])
    return str(form.values()["login"])

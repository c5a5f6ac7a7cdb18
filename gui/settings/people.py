"""People, their roles and their passwords; and one's own account."""

from PySide6.QtWidgets import QWidget

from gui.kit.asking import add_new_password, new_password, require
from gui.kit.fields import CheckField, ChecksField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, facts, label, row
from gui.kit.listing import Listing, Row
from gui.kit.notices import Banner, EmptyPage, Prompt
from gui.kit.tasks import wait_for
from gui.settings.keys import KeysPanel
from laboratory.access.roles import ROLE_NAMES, ROLES, Person
from laboratory.laboratory import Laboratory
from reports.wording import N_, _

_ROLE_DUTIES = {
    "front-desk": N_("takes jobs in"),
    "technician": N_("measures, submits, keeps the equipment"),
    "signer": N_("approves, signs, replaces and withdraws"),
    "administrator": N_("settings, people and backups"),
    "auditor": N_("reads everything and changes nothing"),
}


def _roles_text(person: Person) -> str:
    return ", ".join(_(ROLE_NAMES[role]) for role in ROLES if role in person.roles)


def _person_form() -> Form:
    form = Form(18)
    form.add("name", _("Full name"), TextField())
    form.add("title", _("Position"), TextField(_("Printed under the signature")))
    form.add(
        "roles",
        _("Roles"),
        ChecksField({role: f"{_(ROLE_NAMES[role])}: {_(_ROLE_DUTIES[role])}" for role in ROLES}),
    )
    return form


def change_password(parent: QWidget, lab: Laboratory, person: Person) -> bool:
    form = Form(18)
    if lab.person and lab.person.id == person.id:
        form.add("old", _("Present password"), TextField(secret=True))
    add_new_password(form, "new", _("New password"))

    def change() -> None:
        new, old = new_password(form, "new"), form.values().get("old", "")
        wait_for(dialog, _("Saving…"), lambda progress: lab.people.set_password(person.id, new, old))

    text = _("The password with which {name} signs in. A signing key keeps its own.", name=person.name)
    dialog = Prompt(parent, _("Change the password"), text, _("Change the password"), form, act=change)
    return bool(dialog.exec())


class PeopleSection(QWidget):
    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self.banner = Banner()
        headers = [_("User name"), _("Full name"), _("Position"), _("State"), _("Roles")]
        self.listing = Listing(headers, EmptyPage("", ""), state_column=3)
        self.keys = KeysPanel(lab)
        self._keys_title = label(role="heading")
        self.add_button = button(_("Add a person…"), self._add, "primary")
        self.change_button = button(_("Change…"), self._change)
        self.password_button = button(_("Set a new password…"), self._set_password)
        for each in (self.add_button, self.change_button):
            each.setEnabled(lab.may("administer"))
        self.password_button.setEnabled(lab.may("administer") and not lab.demonstration)
        buttons = row(self.add_button, self.change_button, self.password_button, STRETCH)
        self.setLayout(
            column(self.banner, (self.listing, 1), buttons, self._keys_title, (self.keys, 1), gap=8)
        )
        self.listing.chosen.connect(self._show_keys)
        self.listing.opened.connect(self.change_button.click)
        self.refresh()

    def refresh(self) -> None:
        with self.banner.catching():
            self.listing.set_rows([self._row(person) for person in self._lab.people.all()])

    def _row(self, person: Person) -> Row:
        state = _("Active") if person.active else _("Cannot sign in")
        cells = [person.login, person.name, person.title, state, _roles_text(person)]
        return Row(person, cells, "good" if person.active else "pending")

    def _show_keys(self, person: Person | None) -> None:
        self._keys_title.setText(_("Signing keys of {name}", name=person.name) if person else "")
        self.keys.show_keys_of(person)

    def _add(self) -> None:
        lab, form = self._lab, _person_form()
        form.add("login", _("User name"), TextField())
        if not lab.demonstration:
            add_new_password(form, "password", _("Password"))

        def add() -> None:
            require(form, "name", "roles", "login")
            given, password = form.values(), "" if lab.demonstration else new_password(form, "password")
            details = (given["login"], given["name"], given["roles"], password, given["title"])
            wait_for(dialog, _("Saving…"), lambda progress: lab.people.add(*details))

        dialog = Prompt(self, _("Add a person"), "", _("Add"), form, act=add, width=640)
        if dialog.exec():
            self.refresh()
            self.listing.choose(len(self.listing.rows) - 1)

    def _change(self) -> None:
        person: Person = self.listing.current()
        form = _person_form()
        form.add(
            "active", "", CheckField(_("May sign in")), _("Nobody is deleted, since the records name them.")
        )
        for key, field in form.fields.items():
            field.set_value(getattr(person, key))
        form.add("reason", _("Reason"), TextField())

        def change() -> None:
            require(form, "name", "roles")
            self._lab.people.change(person.id, **form.values())

        if Prompt(self, person.login, "", _("Save"), form, act=change, width=640).exec():
            self.refresh()

    def _set_password(self) -> None:
        if change_password(self, self._lab, self.listing.current()):
            self.banner.say(_("The password was changed."), "good")


class AccountSection(QWidget):
    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        assert lab.person
        self._lab, self._me = lab, lab.person
        self.banner = Banner()
        self.keys = KeysPanel(lab)
        self.password_button = button(_("Change my password…"), self._change_password)
        self.password_button.setEnabled(not lab.demonstration)
        me = self._me
        details = facts(
            [(_("User name"), me.login), (_("Position"), me.title), (_("Roles"), _roles_text(me))]
        )
        about = card(me.name, details, row(self.password_button, STRETCH))
        self.setLayout(column(self.banner, about, label(_("My signing keys"), "heading"), (self.keys, 1)))
        self.refresh()

    def refresh(self) -> None:
        self.keys.show_keys_of(self._me)

    def _change_password(self) -> None:
        if change_password(self, self._lab, self._me):
            self.banner.say(_("The password was changed."), "good")

"""People, their roles and their passwords; and one's own account."""

from functools import partial

from PySide6.QtWidgets import QWidget

from engine.problems import Message, Problem
from gui.kit.asking import add_new_password, new_password, refuse, require
from gui.kit.fields import CheckField, ChecksField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, facts, label, row
from gui.kit.listing import Listing, Row, readable
from gui.kit.notices import Banner, EmptyPage, Prompt, confirm, showing_problems
from gui.kit.tasks import Reader, read_records, wait_for
from gui.settings.keys import KeysPanel
from gui.start.recovery import show_recovery_code
from laboratory.access.keys import KeyEntry
from laboratory.access.roles import ROLE_NAMES, ROLES, Person
from laboratory.laboratory import Laboratory
from reports.wording import N_, _, describe

_ROLE_DUTIES = {
    "front-desk": N_("registers jobs"),
    "technician": N_("measures, submits and maintains the equipment register"),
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
    """Ask for a new password, and for one's own also the current one. False if the user cancels."""
    form = Form(18)
    if lab.person and lab.person.id == person.id:
        form.add("old", _("Current password"), TextField(secret=True))
    add_new_password(form, "new", _("New password"))

    def change() -> None:
        new, old = new_password(form, "new"), form.values().get("old", "")
        wait_for(dialog, _("Saving…"), lambda progress: lab.people.set_password(person.id, new, old))

    text = _(
        "This is the sign-in password of {name}. A signing key keeps its own password.", name=person.name
    )
    if "old" not in form.fields:
        text += " " + _(
            "They will be told of this, and their next signing key will need a third person's confirmation."
        )
    dialog = Prompt(parent, _("Change the password"), text, _("Change the password"), form, act=change)
    return bool(dialog.exec())


def confirm_key(parent: QWidget, lab: Laboratory, key: KeyEntry) -> bool:
    """Ask whether another person's new key is really theirs. False if the user cancels."""
    form = Form(18)
    form.add_row(_("Fingerprint"), label(readable(key.fingerprint[:16]), "strong", selectable=True))
    form.add("asked", "", CheckField(_("I asked {name}, and this key is theirs", name=key.person)))
    if lab.keys.must_prove_identity():
        hint = _("Your own password was once reset, so your signing key must show that it is you.")
        form.add("password", _("Your key password"), TextField(secret=True), hint)

    def keep() -> None:
        if not form.values()["asked"]:
            raise refuse(form, "asked", Problem("laboratory.statement_needed"))
        password = form.values().get("password", "")
        wait_for(dialog, _("Saving…"), lambda progress: lab.keys.confirm(key.id, password))

    text = _(
        "This key was added by somebody else, or after a password reset. Ask {name} in person whether they "
        "added it and are the only one who knows its password.",
        name=key.person,
    )
    dialog = Prompt(parent, _("Confirm a signing key"), text, _("Confirm"), form, act=keep, width=640)
    return bool(dialog.exec())


class PeopleSection(QWidget):
    """Everybody, with the keys of whoever is chosen."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self.banner = Banner()
        self._reader = Reader(self, self.banner.show_problem)
        headers = [_("User name"), _("Full name"), _("Position"), _("State"), _("Roles")]
        self.listing = Listing(headers, EmptyPage(_("Reading the list…"), ""), state_column=3)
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
        """List the people, and offer the next key that this person can confirm."""
        self.banner.clear()
        self._reader.read(
            lambda: (self._lab.people.all(), self._lab.notices()), lambda found: self._show(*found)
        )

    def _show(self, people: list[Person], notices: list[Message]) -> None:
        self.listing.set_rows([self._row(person) for person in people])
        for notice in notices:
            if notice.code == "laboratory.key_to_confirm":
                confirming = partial(self._confirm_key, notice.values["key_id"])
                self.banner.say(describe(notice), "caution", (_("Confirm…"), confirming))

    def _confirm_key(self, key_id: int) -> None:
        with showing_problems(self):
            key = next(key for key in read_records(self, self._lab.keys.all) if key.id == key_id)
            if confirm_key(self, self._lab, key):
                self.refresh()
                if not self.banner.text():
                    self.banner.say(_("The key was confirmed."), "good")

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
        person: Person | None = self.listing.current()
        if person is None:
            return
        form = _person_form()
        form.add(
            "active",
            "",
            CheckField(_("May sign in")),
            _("People cannot be deleted, because the records name them."),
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
        if (person := self.listing.current()) and change_password(self, self._lab, person):
            self.banner.say(_("The password was changed."), "good")


class AccountSection(QWidget):
    """One's own password, recovery code and keys."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        assert lab.person
        self._lab, self._me = lab, lab.person
        self._has_no_code = False
        self.banner = Banner()
        self._reader = Reader(self, self.banner.show_problem)
        self.keys = KeysPanel(lab)
        self.password_button = button(_("Change my password…"), self._change_password)
        self.password_button.setEnabled(not lab.demonstration)
        self.code_button = button(_("New recovery code…"), self._make_code)
        self.code_button.setEnabled(lab.may("administer") and not lab.demonstration)
        me = self._me
        details = facts(
            [(_("User name"), me.login), (_("Position"), me.title), (_("Roles"), _roles_text(me))]
        )
        about = card(me.name, details, row(self.password_button, self.code_button, STRETCH))
        self.setLayout(column(self.banner, about, label(_("My signing keys"), "heading"), (self.keys, 1)))
        self.refresh()

    def refresh(self) -> None:
        """Show the keys, and the notices about this account."""
        self.keys.show_keys_of(self._me)
        self._reader.read(self._lab.notices, self._show_notices)

    def _show_notices(self, notices: list[Message]) -> None:
        self._has_no_code = any(each.code == "laboratory.no_recovery_code" for each in notices)
        others = ("laboratory.key_to_confirm", "laboratory.log_unprotected")
        self.banner.say("\n".join(describe(each) for each in notices if each.code not in others), "caution")

    def _make_code(self) -> None:
        words = _(
            "If you already have a recovery code, it will stop working. You must write down the new one."
        )
        if not (
            self._has_no_code or confirm(self, _("Make a new recovery code?"), words, _("Make a new code"))
        ):
            return
        with showing_problems(self):
            code = wait_for(self, _("Saving…"), lambda progress: self._lab.people.make_recovery_code())
            show_recovery_code(self, code)
            self.refresh()

    def _change_password(self) -> None:
        if change_password(self, self._lab, self._me):
            self.banner.say(_("The password was changed."), "good")

"""Signing keys: adding one from here, a file or a token; exporting its certificate; retiring it."""

import datetime
import sys
from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from engine.problems import Problem, message
from gui.kit import files
from gui.kit.asking import add_new_password, new_password, require
from gui.kit.fields import CheckField, ChoiceField, NotesField, TextField
from gui.kit.file_fields import PathField
from gui.kit.forms import LABEL_CHARACTERS, Form
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.listing import Listing, Row, day_text, readable
from gui.kit.marks import State
from gui.kit.notices import Banner, EmptyPage, Prompt, confirm
from gui.kit.tasks import Cancelled, Reader, read_records, wait_for
from laboratory.access.keys import KeyEntry
from laboratory.access.roles import Person
from laboratory.laboratory import Laboratory
from reports.signing.model import WINDOWS_STORE, KeyInfo, Token
from reports.wording import _, describe

AddKey = Callable[[Laboratory, int | None], object]
_ON_WINDOWS = sys.platform == "win32"
_ROWS = {
    "make": ("new", "new_again"),
    "file": ("file", "password"),
    "token": ("library", "token", "pin"),
    "store": ("stored",),
    "later": (),
}


class KeyForm(Form):
    """Asks where a new key comes from. With `may_wait`, the answer can be "later"."""

    def __init__(self, label_characters: int = LABEL_CHARACTERS, *, may_wait: bool = False) -> None:
        super().__init__(label_characters)
        self._found: dict[Token, KeyInfo] = {}
        ways = {
            "make": _("Make one here"),
            "file": _("Import a key file"),
            "token": _("Use a token or smart card"),
            **({"store": _("Use the Windows certificate store")} if _ON_WINDOWS else {}),
        }
        self.way = self.add(
            "way", _("Key"), ChoiceField(ways | ({"later": _("Add one later")} if may_wait else {}))
        )
        add_new_password(self, "new", _("Key password"), _("Asked at each signature. Nobody can recover it."))
        self.add("file", _("Key file"), PathField("*.p12 *.pfx"))
        self.add("password", _("File password"), TextField(secret=True))
        hint = _("The PKCS#11 library that came with the token.")
        self.add("library", _("Token's library"), PathField("*.dll *.so *.dylib"), hint).edited.connect(
            self._look
        )
        self._tokens = self.add("token", _("Key on the token"), ChoiceField({}))
        self._tokens.row.insertWidget(1, button(_("Find keys"), self._look))
        self.add("pin", _("PIN"), TextField(secret=True))
        hint = _("Your Windows account protects it. SPRTcal does not check a password for it.")
        self._stored = self.add("stored", _("Certificate"), ChoiceField({}), hint)
        self.way.edited.connect(self._show_way)
        self._show_way()

    def checked(self) -> AddKey:
        """What adds the key, once all that can be checked beforehand has been."""
        from reports.signing.keys import import_key, open_key

        given = self.values()
        if given["way"] == "make":
            password = new_password(self, "new")
            return lambda lab, person_id: lab.keys.make(password, person_id)
        if given["way"] == "file":
            require(self, "file", "password")
            pkcs12 = files.read_file(given["file"])
            password = given["password"]
            key = wait_for(
                self,
                _("Checking the key…"),
                lambda progress: open_key(import_key(pkcs12, password), password),
            )
            self._warn_of(key.info)
            return lambda lab, person_id: lab.keys.import_file(pkcs12, given["password"], person_id)
        if given["way"] == "token":
            require(self, "library", "token", "pin")
            self._warn_of(self._found[given["token"]])
            return lambda lab, person_id: lab.keys.add_token(given["token"], given["pin"], person_id)
        if given["way"] == "store":
            require(self, "stored")
            self._warn_of(self._found[given["stored"]])
            return lambda lab, person_id: lab.keys.add_token(given["stored"], "", person_id)
        return lambda lab, person_id: None

    def _warn_of(self, key: KeyInfo) -> None:
        from reports.signing.certificates import key_warning

        warning = key_warning(key.certificate)
        if warning and not confirm(self, _("Use this key?"), describe(warning), _("Use it")):
            raise Cancelled

    def _show_way(self) -> None:
        for way, keys in _ROWS.items():
            for key in keys:
                self.show_row(key, way == self.way.value())
        if self.way.value() == "store":
            self._list(self._stored, WINDOWS_STORE)

    def _look(self) -> None:
        self._tokens.set_choices({})
        try:
            require(self, "library")
        except Problem as problem:
            self._tokens.show_problem(problem)
        else:
            self._list(self._tokens, str(self.fields["library"].value()))

    def _list(self, field: ChoiceField, library: str) -> None:
        from reports.signing.tokens import token_keys

        try:
            found = wait_for(self, _("Looking for keys…"), lambda progress: token_keys(library))
        except Problem as problem:
            field.set_choices({})
            field.show_problem(problem)
            return
        # A renewed certificate may stand beside the old one, for the same key. The best comes first.
        self._found |= dict(reversed(found))
        field.set_choices({token: _key_name(self._found[token]) for token, _info in found})
        field.show_problem(None)


def _key_name(key: KeyInfo) -> str:
    return _(
        "{name} ({issuer}, until {date})",
        name=key.name,
        issuer=key.issuer,
        date=day_text(key.valid_until.date()),
    )


def _status(key: KeyEntry, newest: bool) -> tuple[str, State]:
    if key.retired:
        words = (
            _("Compromised: {reason}", reason=key.retired)
            if key.compromised
            else _("Retired: {reason}", reason=key.retired)
        )
        return words, "bad" if key.compromised else "pending"
    if key.unconfirmed:
        return _("Awaits confirmation"), "caution"
    if key.valid_to < datetime.datetime.now(datetime.UTC):
        return _("Expired"), "caution"
    return (_("In use"), "good") if newest else (_("Replaced by a newer key"), "pending")


class KeysPanel(QWidget):
    """One person's keys."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self._person: Person | None = None
        empty = EmptyPage(_("No signing key"), _("Everyone who signs certificates needs one."))
        headers = [_("Fingerprint"), _("Name on the key"), _("Stored"), _("Valid until"), _("State")]
        self.listing = Listing(headers, empty, state_column=4)
        self.banner = Banner()
        self._reader = Reader(self, self.banner.show_problem)
        self._fingerprint = label(role="muted", selectable=True)
        self.add_button = button(_("Add a key…"), self._add)
        self.export_button = button(_("Export the public certificate…"), self._export)
        self.password_button = button(_("Key password…"), self._change_password)
        self.retire_button = button(_("Retire…"), self._retire, "danger")
        buttons = row(self.add_button, self.export_button, self.password_button, STRETCH, self.retire_button)
        self.setLayout(column(self.banner, (self.listing, 1), self._fingerprint, buttons, gap=8))
        self.listing.chosen.connect(self._offer)

    def show_keys_of(self, person: Person | None) -> None:
        """List them, newest first. Another person's keys leave the list at once."""
        if person != self._person:
            self.listing.set_rows([])
        self._person = person
        self.banner.clear()
        self._reader.read(lambda: self._lab.keys.all(person.id) if person else [], self._list)

    def _list(self, keys: list[KeyEntry]) -> None:
        newest = next((key for key in reversed(keys) if not key.retired), None)
        self.listing.set_rows([self._row(key, key is newest) for key in reversed(keys)])

    def _row(self, key: KeyEntry, newest: bool) -> Row:
        words, state = _status(key, newest)
        kept = _("On a token or in Windows") if key.on_token else _("Here, encrypted")
        return Row(
            key,
            [readable(key.fingerprint[:16]), key.subject, kept, day_text(key.valid_to.date()), words],
            state,
        )

    def _offer(self, key: KeyEntry | None) -> None:
        from reports.signing.certificates import key_warning

        lab, person = self._lab, self._person
        own = bool(person and lab.person and person.id == lab.person.id)
        may = bool(person) and (lab.may("administer") or (own and (lab.may("measure") or lab.may("approve"))))
        warning = key_warning(key.certificate) if key and not key.retired else None
        lines = [f"SHA-256: {readable(key.fingerprint)}" if key else "", describe(warning) if warning else ""]
        self._fingerprint.setText("\n".join(filter(None, lines)))
        self.add_button.setEnabled(may)
        self.export_button.setEnabled(key is not None)
        self.password_button.setEnabled(bool(may and key and not key.on_token and not lab.demonstration))
        self.retire_button.setEnabled(bool(may and key and not key.compromised))

    def _add(self) -> None:
        assert self._person
        form, person_id = KeyForm(18), self._person.id

        def add() -> None:
            add_key = form.checked()
            wait_for(dialog, _("Adding the signing key…"), lambda progress: add_key(self._lab, person_id))

        text = _(
            "For {name}, who should type its password. From now on it signs in place of any earlier key.",
            name=self._person.name,
        )
        dialog = Prompt(self, _("Add a signing key"), text, _("Add"), form, STRETCH, act=add, width=660)
        dialog.resize(660, 340)
        if dialog.exec():
            self.banner.clear()
            self._list(read_records(self, lambda: self._lab.keys.all(person_id)))
            self.listing.choose(0)
            if (added := self.listing.current()) and added.unconfirmed:
                self.banner.say(describe(message("laboratory.key_unconfirmed", name=added.person)), "caution")

    def _export(self) -> None:
        key: KeyEntry = self.listing.current()
        with self.banner.catching():
            certificate = self._lab.keys.public_certificate(key.id)
            if path := files.save_file(
                self, _("Export the public certificate"), f"{key.person}.crt", certificate
            ):
                words = _("Saved as {path}. It holds no secret: give it to customers.", path=str(path))
                self.banner.say(words, "good")

    def _change_password(self) -> None:
        key: KeyEntry = self.listing.current()
        form = Form(18)
        old = form.add("old", _("Current password"), TextField(secret=True))
        add_new_password(form, "new", _("New password"))

        def change() -> None:
            present, new = old.value(), new_password(form, "new")
            wait_for(
                dialog, _("Saving…"), lambda progress: self._lab.keys.change_password(key.id, present, new)
            )

        dialog = Prompt(self, _("Change the key's password"), "", _("Change the password"), form, act=change)
        if dialog.exec():
            self.banner.say(_("The password was changed."), "good")

    def _retire(self) -> None:
        key: KeyEntry = self.listing.current()
        form = Form(10)
        reason = form.add("reason", _("Reason"), NotesField())
        lost = form.add("compromised", "", CheckField(_("Somebody else may have the key")))

        def retire() -> None:
            require(form, "reason")
            self._lab.keys.retire(key.id, reason.value(), lost.value())

        text = _("It will never sign again. The certificates that it has signed stay valid.")
        if Prompt(self, _("Retire this key"), text, _("Retire"), form, act=retire, danger=True).exec():
            self.show_keys_of(self._person)

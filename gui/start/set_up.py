"""Setting up one's own laboratory, on one page."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.kit.asking import add_new_password, new_password, require
from gui.kit.fields import CheckField, ChoiceField, NotesField, TextField
from gui.kit.file_fields import PathField, PictureField
from gui.kit.forms import Form, RecordForm
from gui.kit.layout import STRETCH, button, card, column, label, page, row, scrolled
from gui.kit.notices import Banner, confirm, showing_problems
from gui.kit.tasks import wait_for
from gui.settings.fields import CountryField, system_country
from gui.settings.keys import KeyForm
from gui.settings.sections import document_languages, numbering
from gui.start.recovery import about_recovery_code
from laboratory.access.passwords import new_recovery_code
from laboratory.access.settings import Settings
from laboratory.laboratory import create_laboratory
from laboratory.storage.location import on_network_share
from reports.letterhead import Letterhead
from reports.wording import _, decimal_sign, language

_LABEL_CHARACTERS = 18


class SetUpPage(QWidget):
    """`created` carries the new laboratory, with its first person signed in."""

    created = Signal(object)
    abandoned = Signal()

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.identity = self._identity()
        self.numbering = RecordForm(Settings(), _LABEL_CHARACTERS)
        numbering(self.numbering)
        self.person = self._person()
        self.key = KeyForm(_LABEL_CHARACTERS, may_wait=True)
        self.place = Form(_LABEL_CHARACTERS)
        hint = _(
            "On this computer's own disk. For several computers, move it to a server later, under Settings."
        )
        self.place.add("folder", _("Folder"), PathField(), hint).set_value(folder)
        self.banner = Banner()
        self.create_button = button(_("Create the laboratory"), self._create, "primary")
        back = button(_("Back"), self.abandoned.emit)
        self.recovery_code = label(new_recovery_code(), "strong", wrap=False, selectable=True)
        code = column(
            row(label(_("Your recovery code"), wrap=False), self.recovery_code, STRETCH),
            label(about_recovery_code(), "muted"),
            gap=0,
        )
        left = column(
            card(_("The laboratory"), self.identity),
            card(_("Certificate numbers"), self.numbering),
            card(_("Location of the records"), self.place),
            STRETCH,
        )
        right = column(
            card(_("You"), self.person),
            card(_("Your signing key"), self.key),
            STRETCH,
        )
        page(
            self,
            _("Set up your laboratory"),
            _("All of this can be changed later, under Settings."),
            self.banner,
            (scrolled(row((left, 1), (right, 1), gap=12)), 1),
            row((code, 1), back, self.create_button, gap=12),
        )
        self.setTabOrder(self.create_button, back)
        for last in ("new_again", "password", "pin"):
            self.key.fields[last].editor.returnPressed.connect(self._create)
        self.setFocusProxy(self.identity.fields["name"])

    def _identity(self) -> RecordForm[Letterhead]:
        local = Letterhead.parse(
            {"language": language(), "decimal_sign": decimal_sign(), "country": system_country()}
        )
        form = RecordForm(local, _LABEL_CHARACTERS)
        form.add("name", _("Name"), TextField())
        form.add("address", _("Address"), NotesField())
        form.add("country", _("Country"), CountryField())
        form.add("contact", _("Contact"), TextField(_("Telephone, e-mail or web site")))
        form.add("logo", _("Logo"), PictureField())
        form.add("language", _("Certificate language"), ChoiceField(document_languages()))
        return form

    def _person(self) -> Form:
        form = Form(_LABEL_CHARACTERS)
        form.add("name", _("Full name"), TextField())
        form.add("title", _("Position"), TextField()).set_value(_("Head of the laboratory"))
        form.add("login", _("User name"), TextField())
        add_new_password(form, "password", _("Password"))
        form.add(
            "one_person",
            "",
            CheckField(_("I both measure and approve")),
            _("Otherwise, add the other people afterwards."),
        )
        return form

    def _accepts_folder(self, folder: Path) -> bool:
        warning = _(
            "This folder is on a network share, where the records can be damaged beyond repair. "
            "Choose a folder on this computer, and use PostgreSQL for several computers."
        )
        return not on_network_share(folder) or confirm(
            self, _("Network share"), warning, _("Use it anyway"), True
        )

    def _create(self) -> None:
        with self.banner.catching():
            require(self.identity, "name", "address", "country")
            require(self.numbering)
            require(self.person, "name", "login")
            password = new_password(self.person, "password")
            require(self.place, "folder")
            add_key = self.key.checked()
            me, folder = self.person.values(), self.place.values()["folder"]
            if not self._accepts_folder(folder):
                return
            settings = self.numbering.record.changed(
                letterhead=self.identity.record, one_person=me["one_person"]
            )
            code = self.recovery_code.text()
            lab = wait_for(
                self,
                _("Creating the laboratory…"),
                lambda progress: create_laboratory(
                    folder.absolute(),
                    settings,
                    login=me["login"],
                    name=me["name"],
                    title=me["title"],
                    password=password,
                    furnish=lambda new: new.people.make_recovery_code(code),
                ),
            )
            # The laboratory exists now, key or no key. Without one, the job board asks for it.
            with showing_problems(self):
                wait_for(self, _("Adding the signing key…"), lambda progress: add_key(lab, None))
            self.created.emit(lab)

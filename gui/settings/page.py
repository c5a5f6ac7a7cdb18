"""The Settings page: a list of sections, and one Save for all their forms."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QFrame, QListWidget, QStackedWidget, QWidget

from engine.problems import Problem
from gui.context import Context
from gui.kit.fields import TextField
from gui.kit.forms import RecordForm, value_at, with_value
from gui.kit.layout import STRETCH, button, card, column, holder, page, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Banner, confirm
from gui.kit.theme import MARGIN, set_role
from gui.settings import sections
from gui.settings.approval import approval
from gui.settings.backups import BackupsPanel
from gui.settings.people import AccountSection, PeopleSection
from gui.settings.storage import StorageSection
from laboratory.access.settings import Settings
from reports.wording import N_, _


@dataclass(frozen=True)
class _Section:
    """A form of the settings, a panel that saves its own changes, or a panel above a form."""

    title: str
    hint: str
    fill: Callable[[sections.SettingsForm], None] | None = None
    panel: Callable[[Context], QWidget] | None = None


_SECTIONS = {
    "identity": _Section(N_("Identity"), N_("The laboratory as its documents show it."), sections.identity),
    "documents": _Section(
        N_("Documents"), N_("The language, layout and numbering of certificates."), sections.documents
    ),
    "texts": _Section(
        N_("Texts"), N_("Your own wording, for every certificate in each language."), sections.texts
    ),
    "scope": _Section(
        N_("Scope"),
        N_("No certificate states an uncertainty below your CMC. Results outside these ranges are marked."),
        sections.scope,
    ),
    "checks": _Section(
        N_("Checks"), N_("A new job copies these. Past certificates never change."), sections.checks
    ),
    "budget": _Section(
        N_("Uncertainty"), N_("A new job copies these. Past certificates never change."), sections.budget
    ),
    "approval": _Section(N_("Approval"), N_("Who signs a certificate, and how."), approval),
    "people": _Section(
        N_("People and keys"), N_("Who may do what."), panel=lambda context: PeopleSection(context.lab)
    ),
    "backups": _Section(N_("Backups"), N_("Copies of all the records."), sections.backups, BackupsPanel),
    "storage": _Section(
        N_("Storage"), N_("The records, their state and their server."), panel=StorageSection
    ),
    "account": _Section(
        N_("My account"),
        N_("Your password and your signing key."),
        panel=lambda context: AccountSection(context.lab),
    ),
}
_SIDE_BAR_PX = 216


class SettingsPage(QWidget):
    """The Settings tab."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._saved = self._edited = context.lab.settings()
        self.forms: dict[str, sections.SettingsForm] = {}
        self.panels: dict[str, QWidget] = {}
        self._pages: dict[str, QWidget] = {}
        self._stack = QStackedWidget()
        self.parts = QListWidget()
        self.parts.setAccessibleName(_("Settings"))
        set_role(self.parts, "steps")
        self.parts.addItems([_(section.title) for section in _SECTIONS.values()])
        side = QFrame()
        set_role(side, "side")
        side.setFixedWidth(_SIDE_BAR_PX)
        side.setLayout(inside := column(self.parts))
        inside.setContentsMargins(10, 16, 10, 12)
        self._right = column((self._stack, 1), self._foot(), gap=0)
        self.setLayout(row(side, (self._right, 1), gap=0))
        self.setFocusProxy(self.parts)
        self.parts.currentRowChanged.connect(self._show_section)
        self.show_part("identity" if context.lab.may("administer") else "account")

    def _foot(self) -> QWidget:
        self.warning, self.banner, self.state = Banner(), Banner(), StateLabel(role="muted")
        self.reason = TextField(_("Reason for the change, for the log"))
        self.reason.editor.setAccessibleName(_("Reason"))
        self.discard_button = button(_("Discard"), self._discard)
        self.save_button = button(_("Save"), self.save, "primary")
        self.save_button.setShortcut("Ctrl+S")
        bar = row((self.state, 1), (self.reason, 1), self.discard_button, self.save_button)
        self._bar = holder(column(self.warning, self.banner, bar, gap=8))
        self._bar.setContentsMargins(MARGIN, 0, MARGIN, 12)
        for each in (self.reason, self.discard_button, self.save_button):
            each.setEnabled(self._context.lab.may("administer"))
        return self._bar

    def show_part(self, name: str) -> None:
        """Go to a section."""
        self.parts.setCurrentRow(list(_SECTIONS).index(name))

    def refresh(self) -> None:
        """Take up what others have saved, unless there are unsaved changes here."""
        if refresh := getattr(self.panels.get(list(_SECTIONS)[self.parts.currentRow()]), "refresh", None):
            refresh()
        if not self._unsaved():
            with self.banner.catching():
                self._show_settings(self._context.lab.settings())

    def leave(self) -> bool:
        """False if the user wants to keep unsaved changes."""
        if not self._unsaved():
            return True
        question = _("The settings have changes that you have not saved.")
        if confirm(self, _("Discard the changes?"), question, _("Discard"), danger=True):
            self._discard()
        return not self._unsaved()

    def save(self) -> None:
        """Only what was changed here is written, so another administrator's changes stay."""
        with self.banner.catching():
            for name, form in self.forms.items():
                if not form.commit():
                    self.show_part(name)
                    raise Problem("window.mend_field")
            lab = self._context.lab
            settings = lab.settings()
            changed = [key for form in self.forms.values() for key in form.fields if self._differs(key)]
            # A time stamp's keys depend on each other, so they go together.
            for key in {"time_stamping" if key.startswith("time_stamping.") else key for key in changed}:
                settings = with_value(settings, key, value_at(self._edited, key))
            lab.save_settings(settings, self.reason.value())
            self.reason.set_value("")
            self._show_settings(lab.settings())
            self._context.settings_saved.emit()
            self._context.tell(_("The settings were saved."))

    def _differs(self, key: str) -> bool:
        return bool(value_at(self._edited, key) != value_at(self._saved, key))

    def _unsaved(self) -> bool:
        typing = any(field.unfinished for form in self.forms.values() for field in form.fields.values())
        return typing or self._edited != self._saved

    def _discard(self) -> None:
        self.banner.clear()
        self._show_settings(self._saved)

    def _show_settings(self, settings: Settings) -> None:
        self._saved = settings
        for form in self.forms.values():
            form.set_record(settings)
        self._take(settings)

    def _take(self, settings: Settings) -> None:
        self._edited = settings
        for form in self.forms.values():
            form.follow(settings)
        if not self._context.lab.may("administer"):
            self.state.set(_("Only an administrator can change these"), "info")
        elif settings != self._saved:
            self.state.set(_("Changes not saved yet"), "caution")
        else:
            self.state.set(_("No unsaved changes"), "good")
        name = list(_SECTIONS)[self.parts.currentRow()]
        to_scope = (_("Enter the scope"), partial(self.show_part, "scope")) if name != "scope" else None
        self.warning.say(sections.scope_warning(settings), "caution", to_scope)
        self._bar.setVisible(name in self.forms or self._unsaved())

    def _show_section(self, position: int) -> None:
        name = list(_SECTIONS)[position]
        if name not in self._pages:
            self._pages[name] = made = QWidget()
            section = _SECTIONS[name]
            page(made, _(section.title), _(section.hint), (self._content(name, section), 1))
            self._stack.addWidget(made)
            # Tab follows the order in which widgets joined the window, and Save must come after the fields.
            self._bar.setParent(None)
            self._right.addWidget(self._bar)
        elif refresh := getattr(self.panels.get(name), "refresh", None):
            refresh()
        self._stack.setCurrentWidget(self._pages[name])
        self._take(self._edited)

    def _content(self, name: str, section: _Section) -> QWidget:
        if section.panel:
            self.panels[name] = section.panel(self._context)
        if not section.fill:
            return self.panels[name]
        self.forms[name] = form = RecordForm(self._edited)
        section.fill(form)
        form.set_read_only(not self._context.lab.may("administer"))
        form.changed.connect(self._take)
        return scrolled(*([self.panels[name]] if section.panel else []), card("", form), STRETCH)

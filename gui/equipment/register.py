"""The equipment register: every standard, with its due date."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QMenu, QWidget

from gui.context import Context
from gui.equipment.certificates import register_equipment
from gui.equipment.local_points import edit_local_points
from gui.equipment.missing_fields import missing_fields
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, button, literal, page, row
from gui.kit.listing import Listing, Row, SearchBar, day_text
from gui.kit.marks import State
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader
from gui.lists.buttons import list_buttons
from laboratory.laboratory import Laboratory
from laboratory.register.equipment import KIND_NAMES, Equipment, Kind, Status
from laboratory.storage.searching import folded
from reports.wording import N_, _
from reports.wording.terms import point_symbol

_STATUSES: dict[Status, tuple[str, State]] = {
    "valid": (N_("Valid"), "good"),
    "due-soon": (N_("Due soon"), "caution"),
    "overdue": (N_("Overdue"), "bad"),
    "no-due-date": (N_("No due date"), "info"),
    "retired": (N_("Out of service"), "pending"),
}


# The kinds of standard that have studies or checks, and what these are called.
STUDY_NAMES = {
    "cell": N_("Studies of the cell"),
    "reference": N_("Intermediate checks"),
    "resistor": N_("Intermediate checks"),
    "bath": N_("Bath study"),
}


def status_of(item: Equipment) -> tuple[str, State]:
    words, state = _STATUSES[item.status]
    if state in ("good", "info") and missing_fields(item.kind, item.standard):
        return _("Incomplete"), "caution"
    return _(words), state


def kind_of(item: Equipment) -> str:
    return (
        f"{_(KIND_NAMES[item.kind])} ({point_symbol(item.point)})" if item.point else _(KIND_NAMES[item.kind])
    )


def _row(item: Equipment, failed: bool) -> Row:
    standard, (status, state) = item.standard, status_of(item)
    if failed:
        status, state = _("Check failed"), "bad"
    what = " ".join(filter(None, (standard.maker, standard.model, standard.serial)))
    return Row(
        item, [item.code, kind_of(item), status, day_text(standard.due), standard.certificate, what], state
    )


def _failed_checks(lab: Laboratory) -> set[int]:
    from laboratory.register.reminders import reminders  # the analysis is slow to import

    return {each.equipment.id for each in reminders(lab.session) if each.failed}


class RegisterPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self._items: list[Equipment] = []
        self._failed: set[int] = set()  # the standards whose last check was out of limits
        self._wanted: int | None = None  # the standard to choose once the list is read
        self.banner = Banner()
        self._reader = Reader(self, self.banner.show_problem)
        self.kind = ChoiceField(
            {None: _("All kinds"), **{kind: _(name) for kind, name in KIND_NAMES.items()}}
        )
        self.kind.editor.setAccessibleName(_("Kind"))
        self.retired = QCheckBox(_("Include equipment out of service"))
        self.search = SearchBar(
            _("Search by code, maker, serial number or certificate"), self.kind, self.retired
        )
        headers = [
            _("Code"),
            _("Kind"),
            _("State"),
            _("Due on"),
            _("Certificate"),
            _("Maker, model and serial number"),
        ]
        self.listing = Listing(headers, EmptyPage(_("Reading the list…"), ""), state_column=2)
        self.add_button = button(_("Add equipment"), role="primary")
        self.add_button.setEnabled(self._lab.may("equipment"))
        self.kinds_menu = QMenu(self)
        for kind, name in KIND_NAMES.items():
            self.kinds_menu.addAction(_(name) + "…", partial(self.add, kind, None))
        self.add_button.clicked.connect(self._offer_kinds)
        self.open_button = button(_("Open"), self._open)
        self.duplicate_button = button(_("Duplicate…"), self._duplicate)
        self.studies_button = button(
            _("Studies and checks"), lambda: context.open_cell(self.listing.current().id)
        )
        self.list_button = list_buttons(self, context, "equipment", self.refresh)
        self.points_button = button(_("Local reference points…"), self._edit_local_points)
        page(
            self,
            _("Equipment"),
            _("A job copies each standard's certificate as it was valid on the day of the work."),
            self.search,
            self.banner,
            (self.listing, 1),
            row(self.open_button, self.studies_button, self.duplicate_button, STRETCH, self.points_button),
            actions=[self.list_button, self.add_button],
        )
        self.setFocusProxy(self.search)
        for changed in (self.search.changed, self.kind.edited, self.retired.toggled):
            changed.connect(self._filter)
        self.search.entered.connect(self.listing.setFocus)
        self.listing.opened.connect(self._open)
        self.listing.chosen.connect(self._offer)
        self._offer(None)
        self.refresh()

    def refresh(self) -> None:
        """Read the register again. A small one is there at once, and a large or distant one follows."""
        self._reader.read(partial(self._lab.equipment.all, retired=True), self._show)

    def _mark_failed(self, failed: set[int]) -> None:
        if failed != self._failed:
            self._failed = failed
            self._filter()

    def _show(self, items: list[Equipment]) -> None:
        self._items = items
        self._filter()
        self._reader.start(partial(_failed_checks, self._lab), self._mark_failed)
        for index, each in enumerate(self.listing.rows):
            if each.thing.id == self._wanted:
                self.listing.choose(index)
        self._wanted = None

    def _duplicate(self) -> None:
        self.add(self.listing.current().kind, self.listing.current())

    def add(self, kind: Kind, like: Equipment | None = None) -> None:
        with self.banner.catching():
            if added := register_equipment(self, self._lab, kind, like):
                self._wanted = added.id
                self.refresh()
                if missing := missing_fields(added.kind, added.standard):
                    words = _("{code} is registered. Still missing: {items}.", code=added.code, items=missing)
                    opening = literal(_("Open {name}", name=added.code))
                    self.banner.say(
                        words, "caution", (opening, partial(self._context.open_equipment, added.id))
                    )
                else:
                    self._context.tell(_("{code} is registered.", code=added.code))

    def _offer_kinds(self) -> None:
        self.kinds_menu.popup(self.add_button.mapToGlobal(self.add_button.rect().bottomLeft()))

    def _filter(self) -> None:
        words, order = folded(self.search.text()).split(), list(KIND_NAMES)
        rows = [
            _row(item, item.id in self._failed)
            for item in sorted(self._items, key=lambda item: (order.index(item.kind), item.code))
            if self.kind.value() in (None, item.kind) and (self.retired.isChecked() or not item.retired)
        ]
        self.listing.set_rows(
            [each for each in rows if all(word in folded(" ".join(each.cells)) for word in words)]
        )
        if self._items:
            self.listing.empty.set(_("No equipment matches"), _("Try fewer words, or another kind."))
        else:
            self.listing.empty.set(
                _("No equipment yet"),
                _(
                    "Import your list of equipment. Or use Add equipment for your bridge and standard "
                    "resistor, and then for your cells, or your reference thermometers and bath."
                ),
            )

    def _offer(self, item: Equipment | None) -> None:
        self.open_button.setEnabled(item is not None)
        self.studies_button.setEnabled(item is not None and item.kind in STUDY_NAMES)
        self.duplicate_button.setEnabled(item is not None and self._lab.may("equipment"))

    def _open(self) -> None:
        self._context.open_equipment(self.listing.current().id)

    def _edit_local_points(self) -> None:
        with self.banner.catching():
            edit_local_points(self, self._lab)

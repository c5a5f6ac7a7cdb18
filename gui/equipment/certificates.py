"""A standard's successive certificates: entering the first, adding the next, and correcting one."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from drivers.files.source import SourceFile
from engine.equipment import Standard
from engine.points import FIXED_POINTS
from gui.equipment.forms import EquipmentForm, ask_equipment
from gui.kit import files
from gui.kit.asking import require
from gui.kit.fields import ChoiceField, TextField
from gui.kit.file_fields import PathField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, row
from gui.kit.listing import Listing, Row, day_text
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Reader
from laboratory.laboratory import Laboratory
from laboratory.register.equipment import KIND_NAMES, Calibration, Equipment, Kind
from reports.wording import _
from reports.wording.terms import point_name, point_symbol

_OF_ONE_PIECE: tuple[str, ...] = (
    "id",
    "serial",
    "certificate",
    "calibrated",
    "due",
    "resistance_ohm",
    "rtpw_ohm",
    "coefficients",
)
_OF_ONE_PIECE += ("coefficients_below", "offset_mK", "temperature_K", "profile", "origins")


def _scan_form() -> Form:
    form = Form()
    scan = form.add("scan", _("Scan of the certificate"), PathField("*.pdf *.png *.jpg *.jpeg *.xml"))
    scan.editor.setPlaceholderText(_("Optional. It is kept in the archive."))
    return form


def _scan(form: Form) -> SourceFile | None:
    path = form.fields["scan"].value()
    return SourceFile(path.name, files.read_file(path)) if path else None


def _point_choice(point: str) -> str:
    """With the symbol first, since that is what people type."""
    return " · ".join(dict.fromkeys((point_symbol(point), point_name(point))))


def _own_keys(standard: Standard) -> dict[str, object]:
    """Blanks for what belongs to one piece alone, since a copy of it would be a wrong figure."""
    blank = type(standard)()
    return {key: getattr(blank, key) for key in _OF_ONE_PIECE if key in type(standard).model_fields}


def register_equipment(
    parent: QWidget, lab: Laboratory, kind: Kind, like: Equipment | None = None
) -> Equipment | None:
    """Ask for a new standard. One that is `like` another starts with what two of a model have in common."""
    start = like.standard.changed(**_own_keys(like.standard)) if like else None
    form = EquipmentForm(kind, start, point=like.point if like else "")
    above, below, added = Form(), _scan_form(), []
    if kind == "cell":
        points = [*FIXED_POINTS, *(local.name for local in lab.settings().local_points)]
        # None is chosen beforehand, since a cell's point cannot be changed once it is registered.
        names = {"": _("Choose…")} | {point: _point_choice(point) for point in points}
        choice = above.add("point", _("Fixed point"), ChoiceField(names))
        choice.set_value(like.point if like else "")
        choice.edited.connect(lambda: form.set_point(choice.value()))

    def keep(standard: Standard) -> None:
        require(above, *above.fields)
        added.append(lab.equipment.add(kind, standard, above.values().get("point", ""), _scan(below)))

    title = _("Register: {kind}", kind=_(KIND_NAMES[kind]))
    notice = Banner()
    if like:
        notice.say(
            _(
                "The values are copied from {code}. Check each tab against the new certificate.",
                code=like.code,
            )
        )
    ask_equipment(
        parent, title, form, keep, above=(notice, above), below=(below,), first=above.fields.get("point")
    )
    return added[0] if added else None


class CertificatesTab(QWidget):
    """`changed` is called after the register has been written to."""

    def __init__(self, lab: Laboratory, item: Equipment, changed: Callable[[], None]) -> None:
        super().__init__()
        self._lab, self._item, self._changed = lab, item, changed
        self.banner = Banner()
        self.listing = Listing(
            [_("Calibrated on"), _("Due on"), _("Certificate")], EmptyPage(_("Reading the list…"), "")
        )
        self.listing.setFixedWidth(420)
        self.form = EquipmentForm(item.kind, point=item.point)
        self.form.set_read_only(True)
        self.add_button = button(_("Add a new certificate…"), self._add, "primary")
        self.correct_button = button(_("Correct…"), self._correct)
        self.scan_button = button(_("Save the scan…"), self._save_scan, "link")
        for each in (self.add_button, self.correct_button):
            each.setEnabled(lab.may("equipment"))
        left = column(
            (self.listing, 1),
            row(self.scan_button, STRETCH),
            row(self.add_button, self.correct_button, STRETCH),
            gap=8,
        )
        self.setLayout(column(self.banner, (row(left, (card("", self.form), 1), gap=12), 1)))
        self.listing.chosen.connect(self._show)
        self.setEnabled(False)
        Reader(self, self.banner.show_problem).read(lambda: lab.equipment.calibrations(item.id), self._list)

    def _list(self, calibrations: list[Calibration]) -> None:
        self.listing.set_rows([self._row(each) for each in calibrations])
        self.setEnabled(True)

    def _row(self, calibration: Calibration) -> Row:
        standard = calibration.standard
        in_force = standard == self._item.standard
        name = (
            _("{certificate} (in force)", certificate=standard.certificate).strip()
            if in_force
            else standard.certificate
        )
        return Row(
            calibration, [day_text(standard.calibrated) or _("not stated"), day_text(standard.due), name]
        )

    def _show(self, calibration: Calibration) -> None:
        self.form.set_value(calibration.standard)
        self.scan_button.setEnabled(bool(calibration.files))
        self.scan_button.setText(_("Save the scan…") if calibration.files else _("No scan is stored"))

    def _form(self, standard: Standard) -> EquipmentForm:
        form = EquipmentForm(self._item.kind, standard, point=self._item.point)
        form.fields["id"].set_read_only(True)
        return form

    def _add(self) -> None:
        newest: Standard = self.listing.rows[0].thing.standard
        form, below = self._form(newest.changed(certificate="", calibrated=None, due=None)), _scan_form()
        form.setFocusProxy(form.fields["certificate"])
        notice = Banner()
        notice.say(
            _("The values are still those of the last certificate. Go through every tab with the new one.")
        )

        def keep(standard: Standard) -> None:
            self._lab.equipment.add_calibration(self._item.id, standard, _scan(below))

        title = _("New certificate of {code}", code=self._item.code)
        if ask_equipment(self, title, form, keep, above=(notice,), below=(below,)):
            self._changed()

    def _correct(self) -> None:
        calibration: Calibration = self.listing.current()
        below = _scan_form()
        reason = below.add(
            "reason",
            _("Reason"),
            TextField(_("The old values stay in the log, and in the jobs that copied them.")),
        )

        def keep(standard: Standard) -> None:
            require(below, "reason")
            self._lab.equipment.correct(calibration.id, standard, reason.value(), _scan(below))

        title = _("Correct a certificate of {code}", code=self._item.code)
        if ask_equipment(self, title, self._form(calibration.standard), keep, below=(below,)):
            self._changed()

    def _save_scan(self) -> None:
        scan = self.listing.current().files[-1]
        with self.banner.catching():
            files.save_file(
                self, _("Scan of the certificate"), scan.name, self._lab.archive.file(scan.digest)
            )

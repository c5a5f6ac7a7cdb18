"""Where the calculator takes a calibration from: the archive, or coefficients that are typed."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from engine.callendar import cvd_from_callendar
from engine.curves import Curve, Its90Curve, iec_60751
from engine.problems import Problem
from engine.stated_curves import IEC_RANGE_C, explicit_curve, looks_like_cvd
from engine.subranges import SUBRANGES
from gui.audit.archive import certificate_listing, certificate_row
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.forms import Form
from gui.kit.listing import SearchBar
from gui.kit.notices import EmptyPage, Prompt
from gui.kit.tasks import Reader
from reports.certificate.coefficients import GREEK
from reports.wording import _
from reports.wording.terms import FITS, subrange_name

if TYPE_CHECKING:
    from laboratory.certificates.archive import CertificateEntry
    from laboratory.laboratory import Laboratory

_CVD, _CALLENDAR = "cvd", "callendar"
_NAMES = {name: ("rtpw", *each.coefficient_names) for name, each in SUBRANGES.items()} | {
    _CVD: ("R0", "A", "B", "C"),
    _CALLENDAR: ("R0", "alpha", "delta", "beta"),
}


def choose_certificate(parent: QWidget, lab: "Laboratory") -> str | None:
    """The number of an issued certificate."""
    search = SearchBar(_("Certificate number, customer or serial number"))
    empty = EmptyPage(_("No certificate found"), _("Change the search, or open a certificate's PDF instead."))
    listing = certificate_listing(empty)
    listing.setMinimumSize(1100, 280)

    prompt = Prompt(parent, _("Load a certificate"), "", _("Load"), search, listing)
    reader = Reader(prompt, prompt.banner.show_problem)

    def show(found: list["CertificateEntry"]) -> None:
        listing.set_rows([certificate_row(each) for each in found if each.state not in ("signing", "void")])
        listing.choose(0)

    def look() -> None:
        reader.read(partial(lab.archive.search, search.text()), show)

    look()
    search.changed.connect(look)
    listing.opened.connect(prompt.accept)
    chosen: CertificateEntry | None = listing.current() if prompt.exec() else None
    return chosen.number if chosen else None


class CoefficientForm(Form):
    """Callendar-Van Dusen starts with the values of IEC 60751."""

    def __init__(self) -> None:
        super().__init__(label_characters=12)
        equations = {name: subrange_name(name) for name in SUBRANGES} | {
            _CVD: f"{_(FITS[_CVD])} (A, B, C)",
            _CALLENDAR: f"{_(FITS[_CVD])} (α, δ, β)",
        }
        self.equation = self.add("equation", _("Equation"), ChoiceField(equations))
        self._names = list(dict.fromkeys(name for names in _NAMES.values() for name in names))
        for name in self._names:
            unit = "Ω" if name in ("rtpw", "R0") else ""
            self.add(name, _("R(TPW)") if name == "rtpw" else GREEK.get(name, name), NumberField(unit))
        standard = iec_60751(100.0)
        constants = {name: float(f"{value:.7g}") for name, value in standard.alpha_delta_beta.items()}
        for name, value in {**standard.coefficients, **constants}.items():
            self.fields[name].set_value(value)
        self.equation.set_value("tpw-zn")
        self.equation.edited.connect(self._show_its_fields)
        self._show_its_fields()

    def _show_its_fields(self) -> None:
        for name in self._names:
            self.show_row(name, name in _NAMES[self.equation.value()])

    def curve(self) -> Curve:
        """The typed curve. Raises if a value is missing, or if platinum cannot have that curve."""
        equation = self.equation.value()
        values = {name: self.fields[name].value() for name in _NAMES[equation]}
        resistance = values[_NAMES[equation][0]]
        if None in values.values() or resistance <= 0:
            raise Problem("fit.every_coefficient")
        if equation in (_CVD, _CALLENDAR):
            values = values if equation == _CVD else cvd_from_callendar(**values)
            # Without its term for temperatures below zero, the curve does not hold there.
            return explicit_curve("cvd", values, IEC_RANGE_C if values["C"] else (0.0, IEC_RANGE_C[1]))
        if looks_like_cvd(values):
            raise Problem("job.cvd_as_its90")
        return Its90Curve.over_subrange(equation, values.pop("rtpw"), values)


def ask_coefficients(parent: QWidget) -> Curve | None:
    """The typed curve, or none if the user cancels."""
    form = CoefficientForm()
    text = _("Copy them from the certificate. Check that they belong to the subrange that you choose.")
    return (
        form.curve()
        if Prompt(parent, _("Type coefficients"), text, _("Use coefficients"), form, act=form.curve).exec()
        else None
    )

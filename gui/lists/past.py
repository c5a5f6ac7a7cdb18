"""A certificate that was issued before SPRTcal: its figures, its PDF and its thermometer's history."""

from PySide6.QtWidgets import QWidget

from engine.history import StatedCurve
from engine.problems import Problem
from gui.audit.pack import save_pack
from gui.audit.thermometer import ThermometerHistory
from gui.context import Context
from gui.kit.files import save_file
from gui.kit.layout import STRETCH, button, card, facts, page, scrolled
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.listing import day_text
from gui.kit.notices import Banner
from gui.kit.pdf_view import PdfView
from gui.kit.tasks import read_records
from laboratory.register.past_certificates import PastCertificate, find_past, past_file, past_record
from reports.list_report import stated_text
from reports.wording import _, number
from reports.wording.terms import FITS, subrange_name


def _curve_fact(curve: StatedCurve) -> tuple[str, str]:
    name = subrange_name(curve.subrange) if curve.subrange else _(FITS[curve.fit])
    return name, "\n".join(f"{key} = {number(value, '.10g')}" for key, value in curve.coefficients.items())


def _figures(past: PastCertificate) -> QWidget:
    unit, stated = past.thermometer, past.uncertainty_mK
    pairs = [
        (_("Date"), day_text(past.date)),
        (_("Customer"), past.customer),
        (_("Thermometer"), " ".join(filter(None, (unit.maker, unit.model, unit.description)))),
        (_("Serial number"), unit.serial),
        (_("R(TPW)"), f"{number(past.rtpw_ohm, '.12g')} Ω" if past.rtpw_ohm else ""),
        (_("Current"), "" if past.current_mA is None else f"{number(past.current_mA, 'g')} mA"),
        *map(_curve_fact, past.curves),
        (_("Uncertainty"), stated_text(stated, "mK") if stated else ""),
        (_("Agreed date"), day_text(past.due)),
        (_("Remarks"), past.remarks),
    ]
    return scrolled(card("", facts(pairs)), STRETCH)


class PastCertificatePage(QWidget):
    """SPRTcal did not sign it and cannot recompute it, and the page says so."""

    def __init__(self, context: Context, certificate: str) -> None:
        super().__init__()
        self._lab, self._number = context.lab, certificate
        with self._lab.session.reading() as connection:
            row = find_past(connection, certificate)
            if row is None:
                raise Problem("laboratory.no_such_certificate", number=certificate)
            past, self._file = past_record(row), past_file(connection, row)
        about, self.banner, self.tabs = Banner(), Banner(), LazyTabs()
        about.say(_("Imported. It was issued before SPRTcal, which has neither signed nor recomputed it."))
        self.tabs.add("figures", _("Results"), lambda: _figures(past))
        self.tabs.add("document", _("Document"), self._document)
        self.tabs.add("history", _("Thermometer's history"), lambda: ThermometerHistory(context, certificate))
        self.save_button = button(_("Save the PDF…"), self._save)
        self.save_button.setEnabled(self._file is not None)
        self.pack_button = button(
            _("Audit pack…"), lambda: save_pack(self, self.banner, self._lab, certificate)
        )
        actions = [self.save_button, self.pack_button]
        page(self, certificate, "", about, self.banner, (self.tabs, 1), actions=actions)
        self.setFocusProxy(self.tabs)

    def _document(self) -> QWidget:
        view = PdfView()
        view.show_pdf(read_records(self, lambda: self._lab.archive.pdf(self._number)))
        return view

    def _save(self) -> None:
        with self.banner.catching():
            if self._file:
                save_file(self, _("Save the PDF"), self._file.name, self._lab.archive.pdf(self._number))

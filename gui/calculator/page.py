"""The calculator: uses any issued certificate, a job's result, or typed coefficients."""

from collections.abc import Sequence

from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from engine.calibration import Calibration
from engine.curves import Curve
from engine.job import Job
from engine.problems import Refusal
from engine.result import FitResult, Result
from gui.calculator.beyond_platinum import BeyondPlatinumTab
from gui.calculator.converting import ConvertingTab
from gui.calculator.readout import ReadoutTab
from gui.calculator.sources import ask_coefficients, choose_certificate
from gui.calculator.tabulating import TabulatingTab
from gui.context import Context
from gui.kit.fields import ChoiceField
from gui.kit.files import choose_file, read_file
from gui.kit.layout import button, label, page, row
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import read_records, wait_for
from gui.kit.theme import GAP
from reports.wording import _, describe, number
from reports.wording.terms import fit_name


def _computed(job: Job) -> Result:
    from engine.compute import compute

    return compute(job)


class CalculatorPage(QWidget):
    """Converts, tabulates and gives a readout's coefficients for one calibration at a time."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._fits: Sequence[FitResult] = ()
        self.banner, self.title = Banner(), label("", "strong")
        self.current, self.subrange = ChoiceField({}), ChoiceField({})
        for choice, name in ((self.current, _("Current")), (self.subrange, _("Subrange"))):
            choice.editor.setAccessibleName(name)
            choice.edited.connect(self._choose_curves)
            choice.hide()
        self.converting, self.tabulating, self.readout = ConvertingTab(), TabulatingTab(), ReadoutTab()
        self.tabs = QTabWidget()
        self._stacks = [
            self._add_tab(self.converting, _("Convert")),
            self._add_tab(self.tabulating, _("Table")),
            self._add_tab(self.readout, _("For a readout")),
        ]
        self.tabs.addTab(rest := BeyondPlatinumTab(), _("Other ITS-90 ranges"))
        rest.setContentsMargins(0, GAP, 0, 0)
        actions = [
            button(_("From the &archive…"), self._from_archive, "primary"),
            button(_("From a &PDF…"), self._from_file),
            button(_("&Type coefficients…"), self._from_coefficients),
        ]
        loaded = row((self.title, 1), self.subrange, self.current)
        page(self, _("Calculator"), "", self.banner, loaded, (self.tabs, 1), actions=actions)

    def _add_tab(self, tab: QWidget, name: str) -> QStackedWidget:
        stack = QStackedWidget()
        text = _("Load a certificate from the archive or from its PDF, or type a thermometer's coefficients.")
        stack.addWidget(EmptyPage(_("No calibration is loaded"), text))
        stack.addWidget(tab)
        stack.setContentsMargins(0, GAP, 0, 0)
        self.tabs.addTab(stack, name)
        return stack

    def load(self, job: Job, title: str) -> None:
        """Compute a job and use its curves."""
        with self.banner.catching():
            self._show_result(wait_for(self, _("Computing"), lambda _progress: _computed(job)), title)

    def load_pdf(self, pdf: bytes) -> None:
        """An altered certificate is refused; one that is out of date is loaded with a warning."""
        from laboratory.audit.verification import verify

        lab = self._context.lab
        with self.banner.catching():
            found = wait_for(self, _("Checking the certificate"), lambda _progress: verify(pdf, lab))
            if not (found.job and found.result):
                raise Refusal(
                    "fit.unusable_certificate", reasons=found.notes if found.intact else found.message
                )
            thermometer = found.job.thermometer
            title = " · ".join(filter(None, (found.number, thermometer.model, thermometer.serial)))
            self._show_result(found.result, title)
            if not found.recomputes:
                self.banner.say(
                    _("The recalculated results differ from those printed on the certificate."), "bad"
                )
            else:
                cautions = [found.message] * (found.verdict != "valid")
                cautions += [found.current_edition.message] if found.current_edition else []
                if cautions:
                    self.banner.say(" ".join(map(describe, cautions)), "caution")

    def load_curve(self, curve: Curve) -> None:
        """Use typed coefficients, which have no uncertainty."""
        self.banner.clear()
        self.title.setText(_("Typed coefficients"))
        self.current.hide()
        self.subrange.hide()
        self._use(Calibration(((curve, None),)))
        self._begin_typing()

    def _begin_typing(self) -> None:
        if self.tabs.currentWidget() not in self._stacks:
            self.tabs.setCurrentIndex(0)
        if self.tabs.currentIndex() == 0:
            self.converting.values.setFocus()

    def _show_result(self, result: Result, title: str) -> None:
        if not result.fits:
            raise Refusal("certificate.no_curve")
        self._fits = result.fits
        self.title.setText(title)
        currents = {fit.current_mA: f"{number(fit.current_mA or 0.0)} mA" for fit in result.fits}
        subranges = {fit.subrange: fit_name(fit) for fit in result.fits}
        self.current.set_choices(currents)
        self.current.set_value(result.fits[-1].current_mA)
        self.current.setVisible(len(currents) > 1)
        self.subrange.set_choices({"": _("Narrowest subrange for each temperature")} | subranges)
        self.subrange.set_value("")
        self.subrange.setVisible(len(subranges) > 1)
        self._choose_curves()
        self._begin_typing()

    def _choose_curves(self) -> None:
        current_mA, subrange = self.current.value(), self.subrange.value()
        fits = [fit for fit in self._fits if fit.current_mA == current_mA and subrange in ("", fit.subrange)]
        self._use(Calibration.of(fits), fits)

    def _use(self, calibration: Calibration, fits: Sequence[FitResult] = ()) -> None:
        with self.banner.catching():
            self.converting.use(calibration)
            self.tabulating.use(calibration)
            self.readout.use(calibration, fits)
        for stack in self._stacks:
            stack.setCurrentIndex(1)

    def _from_archive(self) -> None:
        with self.banner.catching():
            if chosen := choose_certificate(self, self._context.lab):
                self.load_pdf(read_records(self, lambda: self._context.lab.archive.pdf(chosen)))

    def _from_file(self) -> None:
        path = choose_file(self, _("Load a certificate"), "*.pdf")
        with self.banner.catching():
            if path:
                self.load_pdf(read_file(path))

    def _from_coefficients(self) -> None:
        if curve := ask_coefficients(self):
            self.load_curve(curve)

"""The thermometer's previous certificate: taken from the archive, or typed from the customer's copy."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.history import PreviousCertificate, StatedCurve
from engine.job import Job
from engine.problems import Problem
from engine.quantity import UncertaintyAt
from engine.subranges import SUBRANGES
from gui.equipment.coefficients import ALL_NAMES
from gui.kit.fields import CheckField, ChoiceField, DateField, NumberField, TextField
from gui.kit.forms import Form, value_at, with_value
from gui.kit.layout import STRETCH, button, column, label, row
from gui.kit.notices import Banner, confirm
from gui.kit.quantities import SpanField, UncertaintyField, uncertainty_words
from gui.kit.record_list import RecordList
from gui.kit.tasks import wait_for
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm
from reports.wording import _, number, terms

_NAMES = {"cvd": ("R0", "A", "B", "C"), "polynomial": tuple(f"c{power}" for power in range(10))}
_OPTIONAL = {"cvd": ("C",), "polynomial": _NAMES["polynomial"][2:]}


def _coefficient_names(fit: str, subrange: str) -> tuple[str, ...]:
    return _NAMES.get(fit) or tuple(SUBRANGES[subrange].coefficient_names)


class _Curves(RecordList[StatedCurve]):
    record_type = StatedCurve

    def __init__(self) -> None:
        super().__init__(_("Coefficients of the previous certificate"), [_("Fit"), _("Coefficients")])

    def texts(self, record: StatedCurve) -> list[str]:
        name = terms.subrange_name(record.subrange) if record.subrange else _(terms.FITS[record.fit])
        return [name, "; ".join(f"{key} = {number(value)}" for key, value in record.coefficients.items())]

    def make_form(self) -> Form:
        form = Form(label_characters=12)
        fit = form.add("fit", _("Fit"), ChoiceField({name: _(text) for name, text in terms.FITS.items()}))
        subranges = ChoiceField({name: terms.subrange_name(name) for name in SUBRANGES})
        form.add("subrange", _("Subrange"), subranges).set_value("tpw-zn")
        for name in ALL_NAMES:
            form.add(f"coefficients.{name}", name, NumberField("Ω" if name == "R0" else ""))
        form.add("range_C", _("Range"), SpanField("°C"), _("Only if the certificate states one."))

        def show_what_applies() -> None:
            form.show_row("subrange", fit.value() not in _NAMES)
            names = _coefficient_names(fit.value(), subranges.value() or "tpw-zn")
            for name in ALL_NAMES:
                form.show_row(f"coefficients.{name}", name in names)

        for choice in (fit, subranges):
            choice.edited.connect(show_what_applies)
        show_what_applies()
        return form

    def read(self, values: dict[str, Any]) -> StatedCurve:
        """An empty coefficient must not count as zero."""
        fit = values["fit"]
        if fit not in _NAMES and not values["subrange"]:
            raise Problem("field.needed").at(key="subrange")
        for name in _coefficient_names(fit, values.get("subrange", "")):
            if values[f"coefficients.{name}"] is None and name not in _OPTIONAL.get(fit, ()):
                raise Problem("field.needed").at(key=f"coefficients.{name}")
        return super().read(values)


class _Uncertainties(RecordList[UncertaintyAt]):
    record_type = UncertaintyAt
    required = ("uncertainty_mK",)

    def __init__(self) -> None:
        super().__init__(_("Uncertainty at one temperature"), [_("t₉₀ / °C"), _("Uncertainty")])

    def texts(self, record: UncertaintyAt) -> list[str]:
        return [number(record.t90_C), uncertainty_words(record.uncertainty_mK, "mK")]

    def make_form(self) -> Form:
        form = Form(label_characters=12)
        form.add("t90_C", _("Temperature"), NumberField("°C"))
        form.add("uncertainty_mK", _("Uncertainty"), UncertaintyField("mK"))
        return form


class _PreviousForm(JobForm):
    def __init__(self, draft: Draft, key: str) -> None:
        super().__init__(draft)
        self._key = key

    def _save(self, job: Job) -> None:
        """Once every field is empty again, the job has no previous certificate."""
        is_empty = value_at(job, self._key) == PreviousCertificate()
        super()._save(with_value(job, self._key, None) if is_empty else job)


class PreviousCard(QWidget):
    """`thermometer_key` is the thermometer's dotted key in the job."""

    def __init__(self, draft: Draft, thermometer_key: str) -> None:
        super().__init__()
        self._draft, self._thermometer_key = draft, thermometer_key
        self._key = key = f"{thermometer_key}.previous"
        self.banner = Banner()
        self.archive_button = button(_("Take it from the archive"), self._take_from_archive)
        self.clear_button = button(_("Remove") + "…", self._clear)
        self.form = form = _PreviousForm(draft, key)
        form.add(
            "presentation.show_previous", "", CheckField(_("Print the comparison on the new certificate"))
        )
        form.add(f"{key}.number", _("Certificate number"), TextField())
        form.add(f"{key}.issuer", _("Issued by"), TextField())
        form.add(f"{key}.date", _("Date"), DateField())
        hint = _("The current at which its values hold. Type 0 for zero current.")
        form.add(f"{key}.current_mA", _("Measuring current"), NumberField("mA"), hint)
        form.add(f"{key}.rtpw_ohm", _("R(TPW)"), NumberField("Ω"))
        form.add(f"{key}.rtpw_uncertainty_mK", _("Uncertainty of R(TPW)"), UncertaintyField("mK"))
        form.add(f"{key}.curves", _("Coefficients"), _Curves())
        form.add(f"{key}.uncertainty_mK", _("Uncertainty of the curve"), UncertaintyField("mK"))
        hint = _("If it varies with temperature. These rows replace the single value.")
        form.add(f"{key}.uncertainty_table", _("Uncertainty by temperature"), _Uncertainties(), hint)
        about = _("The results then show the drift, and the error that the old coefficients give today.")
        buttons = row(self.archive_button, self.clear_button, STRETCH)
        self.setLayout(column(label(about, "muted"), buttons, self.banner, form, gap=8))
        draft.changed.connect(self._offer)
        self._offer()

    def _offer(self) -> None:
        self.archive_button.setVisible(self._draft.editable)
        self.clear_button.setVisible(self._draft.editable and bool(value_at(self._draft.job, self._key)))

    def _take_from_archive(self) -> None:
        from laboratory.certificates.previous import previous_certificate

        draft = self._draft
        job = draft.job.changed(thermometer=value_at(draft.job, self._thermometer_key))
        look = partial(previous_certificate, draft.lab.session, job)
        with self.banner.catching():
            if found := wait_for(self, _("Looking in the archive…"), lambda _progress: look()):
                self._put(found)
            else:
                self.banner.say(
                    _("The archive has no certificate for this serial number. Type its values below.")
                )

    def _clear(self) -> None:
        text = _("The results will not be compared with it.")
        if confirm(self, _("Remove the previous certificate?"), text, _("Remove"), danger=True):
            self._put(None)

    def _put(self, previous: PreviousCertificate | None) -> None:
        self._draft.save(with_value(self._draft.job, self._key, previous))
        self.form.set_record(self._draft.job)

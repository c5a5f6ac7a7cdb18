"""The forms of the laboratory's settings. Each function fills one section."""

from collections.abc import Sequence
from typing import Any

from engine.job import Cmc
from engine.problems import Problem
from engine.quantity import NotNegative, Number
from engine.record import Record
from gui.kit.fields import CheckField, ChoiceField, NotesField, NumberField, TextField
from gui.kit.file_fields import PictureField
from gui.kit.forms import RecordForm
from gui.kit.tables import Column, RecordTable
from laboratory.access.number_pattern import example_number
from laboratory.access.settings import Settings
from reports.wording import LANGUAGES, N_, _
from reports.wording.terms import METHODS

SettingsForm = RecordForm[Settings]

_TEXTS = {
    "procedure": N_("Procedure"),
    "traceability": N_("Traceability"),
    "remarks": N_("Remarks"),
    "footer": N_("Footer"),
}


def document_languages() -> dict[str, str]:
    return {code: name for code, (name, _sign) in LANGUAGES.items()} | {"both": "Español + English"}


class _CountryField(TextField):
    def value(self) -> str:
        code = super().value().upper()
        if code and not (len(code) == 2 and code.isascii() and code.isalpha()):
            raise Problem("window.country_code")
        return code


def scope_warning(settings: Settings) -> str:
    """With no CMC every result lies outside the scope, which an accredited laboratory rarely means."""
    head = settings.letterhead
    if settings.cmc or not (head.accreditation_number or head.accreditation_mark):
        return ""
    return _(
        "The laboratory has an accreditation but no CMC. Until you enter its scope, certificates bear no "
        "accreditation mark and say that their results are not accredited."
    )


def identity(form: SettingsForm) -> None:
    form.add("letterhead.name", _("Name"), TextField())
    form.add("letterhead.address", _("Address"), NotesField())
    form.add("letterhead.contact", _("Contact"), TextField(_("Telephone, e-mail or web site")))
    form.add("letterhead.country", _("Country"), _CountryField(_("Two letters, such as CO, ES or GB")))
    form.add("letterhead.logo", _("Logo"), PictureField())
    form.add_heading(_("Accreditation"))
    form.add("letterhead.accreditation_body", _("Accreditation body"), TextField())
    form.add("letterhead.accreditation_number", _("Accreditation number"), TextField())
    hint = _("It is left off a certificate that lies wholly outside your scope.")
    form.add("letterhead.accreditation_mark", _("Accreditation mark"), PictureField(), hint)


def documents(form: SettingsForm) -> None:
    form.add("letterhead.language", _("Certificates in"), ChoiceField(document_languages()))
    signs = {".": _("Point: 25.50"), ",": _("Comma: 25,50")}
    form.add("letterhead.decimal_sign", _("Decimal sign"), ChoiceField(signs))
    form.add("letterhead.paper", _("Paper"), ChoiceField({"A4": "A4", "Letter": _("Letter")}))
    form.add_heading(_("Annexes of a new job"))
    form.add("presentation.annex_budgets", "", CheckField(_("Uncertainty budgets")))
    form.add("presentation.annex_table", "", CheckField(_("Table of resistance against temperature")))
    form.add(
        "presentation.table_step_C", _("Step of the table"), NumberField("°C", placeholder=_("automatic"))
    )
    form.add_heading(_("Numbers"))
    fields = _("It may hold {fields}.", fields=["{year}", "{yy}", "{month}", "{number}", "{number:04}"])
    form.add("number_pattern", _("Number pattern"), TextField(), fields)
    hint = _("To carry on from the certificates that you issued before SPRTcal.")
    form.add("first_number", _("First number"), NumberField(whole=True), hint)

    def show_example(settings: Settings) -> None:
        example = _("For example: {number}", number=example_number(settings.number_pattern))
        form.hints["number_pattern"].setText(f"{fields} {example}")

    form.changed.connect(show_example)
    show_example(form.record)


def texts(form: SettingsForm) -> None:
    for code, (language_name, _sign) in LANGUAGES.items():
        form.add_heading(language_name)
        for key, name in _TEXTS.items():
            form.add(f"letterhead.texts.{code}.{key}", _(name), NotesField(2))


class _CmcRow(Record):
    low_C: Number
    high_C: Number
    U_mK: NotNegative
    method: str | None = None


class _CmcTable(RecordTable):
    """A range is one key of a record, and two columns here."""

    def __init__(self) -> None:
        methods: dict[str | None, str] = {None: _("All methods")}
        methods |= {method: _(name) for method, name in METHODS.items()}
        columns = [
            Column("low_C", _("From"), "°C"),
            Column("high_C", _("To"), "°C"),
            Column("U_mK", "U", "mK"),
            Column("method", _("Method"), kind=methods),
        ]
        super().__init__(_CmcRow, columns, rows=13)

    def value(self) -> tuple[Record, ...]:
        scope = []
        for place, line in enumerate(map(dict, super().value()), 1):
            try:
                scope.append(Cmc.parse({"range_C": (line.pop("low_C"), line.pop("high_C")), **line}))
            except Problem as problem:
                column = "U / mK" if problem.place.key == "U_mK" else _("To")
                raise Problem("field.in_table", row=place, column=column, fault=problem.message) from None
        return tuple(scope)

    def set_value(self, value: Sequence[Any] | None) -> None:
        super().set_value(
            [
                _CmcRow(low_C=cmc.range_C[0], high_C=cmc.range_C[1], U_mK=cmc.U_mK, method=cmc.method)
                for cmc in value or ()
            ]
        )


def scope(form: SettingsForm) -> None:
    hint = _(
        "For a single fixed point, give its temperature at both ends. Rows can be pasted from a spreadsheet."
    )
    form.add("cmc", _("Capability (CMC)"), _CmcTable(), hint)


def checks(form: SettingsForm) -> None:
    form.add_heading(_("At the fixed points"))
    form.add("limits.tpw_change_mK", _("Largest change at the water triple point"), NumberField("mK"))
    hint = _("At the working current, for a 25 Ω thermometer.")
    form.add("limits.self_heating_mK", _("Largest self-heating"), NumberField("mK"), hint)
    hint = _("Of (W − 1)/(Wr − 1), from argon upwards.")
    form.add("limits.consistency", _("Largest spread between points"), NumberField(), hint)
    cancels = CheckField(_("The standard resistor's value cancels from W"))
    form.add(
        "options.resistor_cancels",
        "",
        cancels,
        _("When one resistor serves both readings (CCT Guide 5, 6.1.2)."),
    )
    form.add("options.non_uniqueness_below_neon_mK", _("Non-uniqueness below neon"), NumberField("mK"))
    form.add_heading(_("Comparisons and fits"))
    form.add("limits.residual_mK", _("Largest residual"), NumberField("mK"))
    form.add("limits.least_points", _("Fewest points"), NumberField(whole=True))
    form.add_heading(_("Equipment"))
    form.add("due_warning_days", _("Remind before a due date"), NumberField(_("days"), whole=True))

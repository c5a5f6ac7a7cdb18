"""The forms of the laboratory's settings. Each function fills one section."""

from gui.kit.fields import CheckField, ChoiceField, NotesField, NumberField, TextField
from gui.kit.file_fields import PictureField
from gui.kit.forms import RecordForm
from gui.kit.quantities import SpanField
from gui.settings.fields import BudgetRowsTable, CmcTable, CountryField, FolderTextField
from laboratory.access.number_pattern import example_number
from laboratory.access.settings import Settings
from reports.certificate.styles import STYLES
from reports.letterhead import LABEL_SIZES
from reports.wording import LANGUAGES, N_, _

SettingsForm = RecordForm[Settings]

_TEXTS = {
    "procedure": N_("Procedure"),
    "traceability": N_("Traceability"),
    "remarks": N_("Remarks"),
    "footer": N_("Footer"),
}


def document_languages() -> dict[str, str]:
    """The languages that a certificate can have, by their codes."""
    return {code: name for code, (name, _sign) in LANGUAGES.items()} | {"both": "Español + English"}


def scope_warning(settings: Settings) -> str:
    """With no CMC every result lies outside the scope, which an accredited laboratory rarely means."""
    head = settings.letterhead
    if settings.cmc or not (head.accreditation_number or head.accreditation_mark):
        return ""
    return _(
        "The laboratory has an accreditation but no CMC. Until you enter its scope, certificates have no "
        "accreditation mark and say that their results are not accredited."
    )


def identity(form: SettingsForm) -> None:
    """The laboratory's name, accreditation and letterhead."""
    form.add("letterhead.name", _("Name"), TextField())
    form.add("letterhead.address", _("Address"), NotesField())
    form.add("letterhead.contact", _("Contact"), TextField(_("Telephone, e-mail or web site")))
    form.add("letterhead.country", _("Country"), CountryField())
    form.add("letterhead.logo", _("Logo"), PictureField())
    form.add_heading(_("Accreditation"))
    form.add("letterhead.accreditation_body", _("Accreditation body"), TextField())
    form.add("letterhead.accreditation_number", _("Accreditation number"), TextField())
    hint = _("It is not printed on a certificate that is entirely outside your scope.")
    form.add("letterhead.accreditation_mark", _("Accreditation mark"), PictureField(), hint)
    form.add_heading(_("Your own letterhead"))
    hint = _("It spans the top of the first page, in place of the logo and the name.")
    form.add("letterhead.header_picture", _("Header picture"), PictureField(), hint)
    form.add(
        "letterhead.footer_picture",
        _("Footer picture"),
        PictureField(),
        _("It spans the bottom of every page."),
    )
    form.add("letterhead.blank_top_mm", _("Blank space at the top"), NumberField("mm"))
    hint = _("For paper with a printed letterhead.")
    form.add("letterhead.blank_bottom_mm", _("Blank space at the bottom"), NumberField("mm"), hint)


def documents(form: SettingsForm) -> None:
    """The language, the layout and the numbering of certificates."""
    form.add("letterhead.language", _("Certificate language"), ChoiceField(document_languages()))
    signs = {".": _("Point: 25.50"), ",": _("Comma: 25,50")}
    form.add("letterhead.decimal_sign", _("Decimal sign"), ChoiceField(signs))
    form.add("letterhead.paper", _("Paper"), ChoiceField({"A4": "A4", "Letter": _("Letter")}))
    form.add("letterhead.label_size", _("Label size"), ChoiceField(LABEL_SIZES))
    form.add_heading(_("Defaults for a new job"))
    form.add(
        "presentation.style",
        _("Certificate style"),
        ChoiceField({key: _(name) for key, name in STYLES.items()}),
    )
    form.add("presentation.annex_budgets", "", CheckField(_("Uncertainty budgets")))
    form.add("presentation.annex_table", "", CheckField(_("Table of resistance against temperature")))
    form.add("presentation.table_step_C", _("Table step"), NumberField("°C", placeholder=_("automatic")))
    form.add_heading(_("Numbering"))
    numbering(form)


def numbering(form: SettingsForm) -> None:
    """The number pattern and the first number, with an example that follows them."""
    fields = _("It can contain {fields}.", fields=["{year}", "{yy}", "{month}", "{number}", "{number:04}"])
    form.add("number_pattern", _("Number pattern"), TextField(), fields)
    hint = _("The count continues from here. Once certificates exist, it can only move forward.")
    form.add("first_number", _("First number"), NumberField(whole=True), hint)

    def show_example(settings: Settings) -> None:
        example = example_number(settings.number_pattern, settings.first_number)
        form.hints["number_pattern"].setText(fields + " " + _("For example: {number}", number=example))

    form.changed.connect(show_example)
    show_example(form.record)


def texts(form: SettingsForm) -> None:
    """The laboratory's own sentences, in each language."""
    for code, (language_name, _sign) in LANGUAGES.items():
        form.add_heading(language_name)
        for key, name in _TEXTS.items():
            form.add(f"letterhead.texts.{code}.{key}", _(name), NotesField(2))


def scope(form: SettingsForm) -> None:
    """The table of the CMC."""
    hint = _(
        "For a single fixed point, give its temperature at both ends. Rows can be pasted from a spreadsheet."
    )
    form.add("cmc", _("Capability (CMC)"), CmcTable(), hint)


def checks(form: SettingsForm) -> None:
    """The limits of the checks."""
    form.add_heading(_("At the fixed points"))
    form.add("limits.tpw_change_mK", _("Largest change at the water triple point"), NumberField("mK"))
    hint = _("At the working current, for a 25 Ω thermometer.")
    form.add("limits.self_heating_mK", _("Largest self-heating"), NumberField("mK"), hint)
    hint = _("Of (W − 1)/(Wr − 1), from argon upwards.")
    form.add("limits.consistency", _("Largest spread between points"), NumberField(), hint)
    form.add_heading(_("Comparisons and fits"))
    form.add("limits.residual_mK", _("Largest residual"), NumberField("mK"))
    form.add("limits.least_points", _("Minimum number of points"), NumberField(whole=True))
    hint = _("At the water triple point or in ice, from the start of the calibration to its end.")
    form.add("limits.unit_change_mK", _("Largest change of the thermometer"), NumberField("mK"), hint)
    hint = _("Between successive readings at the water triple point or in ice.")
    form.add("limits.tpw_agreement_mK", _("Largest difference between readings"), NumberField("mK"), hint)
    form.add_heading(_("The thermometer"))
    hint = _(
        "If empty: the limit above for the water triple point, or in a comparison that between readings."
    )
    form.add("limits.anneal_change_mK", _("Largest change in the last anneal"), NumberField("mK"), hint)
    form.add("limits.insulation_Mohm", _("Minimum insulation resistance"), NumberField("MΩ"))
    form.add_heading(_("Ambient conditions"))
    form.add("limits.ambient_C", _("Ambient temperature"), SpanField("°C"))
    hint = _("An empty range is not checked. CEM TH-005 suggests 21 °C to 25 °C, and under 70 %.")
    form.add("limits.humidity_percent", _("Relative humidity"), SpanField("%"), hint)
    form.add_heading(_("Equipment"))
    form.add("due_warning_days", _("Remind before a due date"), NumberField(_("days"), whole=True))


def budget(form: SettingsForm) -> None:
    """The laboratory's choices within the methods, and its own budget rows."""
    cancels = CheckField(_("The standard resistor's value cancels from W"))
    hint = _("When one resistor serves both readings (CCT Guide 5, 6.1.2).")
    form.add("options.resistor_cancels", "", cancels, hint)
    form.add("options.non_uniqueness_below_neon_mK", _("Non-uniqueness below neon"), NumberField("mK"))
    form.add_heading(_("Your own budget rows"))
    hint = _("A row applies to every point, unless you name points (such as Sn, Zn) or give a range.")
    form.add("budget_rows", _("Rows"), BudgetRowsTable(), hint)


def backups(form: SettingsForm) -> None:
    """The schedule of the backups."""
    hint = _("The window makes them in the background, after a quick audit, while somebody is signed in.")
    form.add("backups.automatic", "", CheckField(_("Back up automatically")), hint)
    form.add("backups.every_days", _("Interval"), NumberField(_("days"), whole=True))
    hint = _("The last one of each of the previous six months is also kept.")
    form.add("backups.keep", _("Backups to keep"), NumberField(whole=True), hint)
    hint = _(
        "Choose a folder on another disk. If empty, they stay in the laboratory's folder and share its risks."
    )
    form.add("backups.folder", _("Folder"), FolderTextField(), hint)

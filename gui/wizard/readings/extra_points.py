"""Points besides those of the scale: bath points in a fixed-point job, and the laboratory's own."""

from engine.equipment import LocalPoint
from engine.job import BathPoint
from engine.methods import uses
from gui.kit.fields import ChoiceField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, card, column, label, scrolled
from gui.kit.quantities import QuantityField
from gui.kit.record_list import RecordList
from gui.kit.tables import Column, RecordTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from reports.wording import _, number


def _uses() -> dict[str, str]:
    return {"fit": _("In the fit"), "check": _("As a check only")}


class _LocalPoints(RecordList[LocalPoint]):
    record_type = LocalPoint
    required = ("name", "temperature_K")

    def __init__(self) -> None:
        super().__init__(
            _("Local reference point"), [_("Name"), "T₉₀ / K", "u / K", _("Use")], numeric=(1, 2)
        )

    def texts(self, record: LocalPoint) -> list[str]:
        temperature = record.temperature_K
        return [
            record.name,
            number(temperature.value),
            number(temperature.standard_u, ".2g"),
            _uses()[record.use],
        ]

    def make_form(self) -> Form:
        form = Form(label_characters=12)
        form.add("name", _("Name"), TextField())
        form.add("temperature_K", _("Temperature"), QuantityField("K"))
        form.add("use", _("Use"), ChoiceField(dict(reversed(_uses().items()))))
        return form

    def removal_text(self, record: LocalPoint) -> str:
        return _(
            "{name} will be removed from this job. Any readings at it stay, and must be excluded.",
            name=record.name,
        )


class ExtraPointsTab(Page):
    """The bath points' table, and the list of local points."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = JobForm(draft, measuring=True, label_characters=0)
        columns = [
            Column("t90_C", "t₉₀", "°C"),
            Column("resistance_ohm", _("Resistance"), "Ω"),
            Column("U_mK", "U (k = 2)", "mK"),
            Column("use", _("Use"), kind=_uses()),
        ]
        self.form.add("bath_points", _("Bath points"), RecordTable(BathPoint, columns, rows=4))
        how = _(
            "Points measured in a bath at the working current. One within 10 K of a fixed point that was not "
            "measured replaces that point, as liquid nitrogen does for argon. With any other in the fit, "
            "the curve is found by least squares."
        )
        self._baths = card(_("Bath points"), label(how, "muted"), self.form)
        local_form = JobForm(draft, measuring=True, label_characters=0)
        self.local = local_form.add("local_points", _("Local reference points"), _LocalPoints())
        how = _(
            "Points that your laboratory defines, such as the triple point of CO₂. Enter their "
            "readings under these names."
        )
        local = card(_("Local reference points"), label(how, "muted"), local_form)
        self.setLayout(column(scrolled(self._baths, local, STRETCH)))

    def refresh(self) -> None:
        job = self.draft.job
        self._baths.setVisible(uses(job, "bath_points") or self.form.fields["bath_points"].unfinished)

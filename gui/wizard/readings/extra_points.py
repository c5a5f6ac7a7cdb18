"""Points besides those of the scale: bath points in a fixed-point job, and the laboratory's own."""

from engine.equipment import LocalPoint
from engine.job import BathPoint
from engine.methods import uses
from engine.problems import Problem
from gui.kit.asking import require
from gui.kit.fields import ChoiceField, TextField
from gui.kit.forms import Form, with_value
from gui.kit.layout import STRETCH, button, card, column, holder, label, row, scrolled
from gui.kit.notices import Prompt, confirm
from gui.kit.quantities import QuantityField
from gui.kit.tables import Column, RecordTable, TextTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from reports.wording import _, number


def _uses() -> dict[str, str]:
    return {"fit": _("In the fit"), "check": _("As a check only")}


class ExtraPointsTab(Page):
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
            "Points measured in a bath at the working current. With one in the fit, the curve is "
            "found by least squares."
        )
        self._baths = card(_("Bath points"), label(how, "muted"), self.form)
        self.local = TextTable([_("Name"), "T₉₀ / K", "u / K", _("Use")], numeric=(1, 2))
        self.local.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.local.itemSelectionChanged.connect(self._offer_change)
        self.add_button = button(_("Add a point…"), lambda: self._edit(len(draft.job.local_points)))
        self.change_button = button(_("Change…"), lambda: self._edit(self.local.currentRow()))
        self.remove_button = button(_("Remove") + "…", self._remove)
        self._buttons = holder(row(self.add_button, self.change_button, self.remove_button, STRETCH))
        how = _(
            "Points that your laboratory defines, such as the triple point of CO₂. Enter their "
            "readings under these names."
        )
        local = card(_("Local reference points"), label(how, "muted"), self.local, self._buttons)
        self.setLayout(column(scrolled(self._baths, local, STRETCH)))

    def refresh(self) -> None:
        job = self.draft.job
        self._baths.setVisible(uses(job, "bath_points") or self.form.fields["bath_points"].unfinished)
        self.local.set_rows(
            [
                [
                    each.name,
                    number(each.temperature_K.value),
                    number(each.temperature_K.standard_u, ".2g"),
                    _uses()[each.use],
                ]
                for each in job.local_points
            ]
        )
        self.local.setVisible(bool(job.local_points))
        self._buttons.setVisible(self.draft.may_measure)
        self._offer_change()

    def _offer_change(self) -> None:
        for each in (self.change_button, self.remove_button):
            each.setEnabled(bool(self.local.selectedItems()))

    def _edit(self, index: int) -> None:
        form = Form(label_characters=12)
        form.add("name", _("Name"), TextField())
        form.add("temperature_K", _("Temperature"), QuantityField("K"))
        form.add("use", _("Use"), ChoiceField(dict(reversed(_uses().items()))))
        for point in self.draft.job.local_points[index : index + 1]:
            for key, field in form.fields.items():
                field.set_value(getattr(point, key))

        def keep() -> None:
            require(form, *form.fields)
            try:
                point = LocalPoint.parse(form.values())
            except Problem as problem:
                raise Problem("window.mend_field") if form.show_problem(problem) else problem from None
            self.draft.save(with_value(self.draft.job, f"local_points.{index}", point))

        Prompt(self, _("Local reference point"), "", _("Save"), form, act=keep).exec()

    def _remove(self) -> None:
        index = self.local.currentRow()
        text = _(
            "This job will no longer know {name}. Any readings at it stay, and must be excluded.",
            name=self.draft.job.local_points[index].name,
        )
        if confirm(self, _("Local reference point"), text, _("Remove"), danger=True):
            self.draft.save(with_value(self.draft.job, f"local_points.{index}", None))

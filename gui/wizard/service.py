"""Step 3: what the customer wants, from which follows what to measure and in which order."""

from engine.job import Conformity
from engine.subranges import SUBRANGES
from gui.kit.fields import CheckField, ChecksField, ChoiceField, NumberField, NumbersField
from gui.kit.layout import STRETCH, card, clear, column, facts, label, page, row, scrolled, tooltip
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from reports.wording import N_, _, terms

_ABOUT_RULES = {
    "simple": N_("It passes if the error is within the limits, whatever the uncertainty."),
    "guarded": N_("It passes only if the error is within the limits by at least U."),
    "four-way": N_("Within U of a limit, the pass or the fail is conditional."),
}
_PLAN_PX = 330


class ServicePage(Page):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = self._method_form()
        self.conformity_wanted = CheckField(_("The customer asks for a statement of conformity"))
        self.conformity_wanted.edited.connect(self._want_conformity)
        self._set_aside = Conformity()
        self.conformity = self._conformity_form()
        self._plan = column()
        plan = card(_("What to measure"), self._plan, STRETCH)
        plan_area = scrolled(plan)
        plan_area.setFixedWidth(_PLAN_PX)
        cards = scrolled(card("", self.form), card("", self.conformity_wanted, self.conformity), STRETCH)
        self.setFocusProxy(self.form.fields["method"])
        hint = _("You can change any of this later: the readings stay as they are.")
        page(self, _("Service"), hint, (row((cards, 1), plan_area, gap=12), 1))

    def refresh(self) -> None:
        job, view = self.draft.job, view_of(self.draft.job)
        self._about_method.setText(_(view.about))
        shown = view.service_fields(job)
        for key in self.form.fields.keys() - {"method"}:
            self.form.show_row(key, key in shown)
        self._about_subranges.setText(_(view.subranges_hint))
        clear(self._plan)
        self.visits = view.visits(job)
        if self.visits:
            self._plan.addWidget(facts((str(place), visit) for place, visit in enumerate(self.visits, 1)))
        for text in view.advice(job):
            self._plan.addWidget(label(text, "muted"))
        self.conformity_wanted.set_value(job.conformity is not None)
        self.conformity_wanted.set_read_only(not self.draft.editable)
        self.conformity.setVisible(job.conformity is not None)
        if job.conformity:
            self._about_rule.setText(_(_ABOUT_RULES[job.conformity.rule]))
            for key in ("lower_C", "upper_C", "per_degree"):
                self.conformity.show_row(f"conformity.{key}", job.conformity.specification == "customer")

    def _method_form(self) -> JobForm:
        form = JobForm(self.draft, label_characters=16)
        form.add(
            "method", _("Method"), ChoiceField({name: _(text) for name, text in terms.METHODS.items()}), " "
        )
        self._about_method = form.hints["method"]
        hint = _("In the order in which you will measure them.")
        form.add("set_points_C", _("Set points"), NumbersField("°C"), hint)
        form.add("fit", _("Fit"), ChoiceField({name: _(text) for name, text in terms.FITS.items()}))
        form.add("degree", _("Degree"), NumberField(whole=True))
        by_range = sorted(SUBRANGES.values(), key=lambda each: (each.high_C, -each.low_C))
        subranges = ChecksField({each.name: terms.subrange_name(each.name) for each in by_range}, columns=2)
        for name, box in subranges.boxes.items():
            box.setToolTip(tooltip(SUBRANGES[name].equation))
        form.add("subranges", _("Subranges"), subranges, " ")
        self._about_subranges = form.hints["subranges"]
        form.add(
            "weighted", _("Weighting"), CheckField(_("Give more weight to points with a smaller uncertainty"))
        )
        return form

    def _conformity_form(self) -> JobForm:
        form = JobForm(self.draft, label_characters=16)
        classes = {name: _("IEC 60751 class {name}", name=name) for name in ("AA", "A", "B", "C")}
        specification = ChoiceField(classes | {"customer": _("The customer's own limits")})
        form.add("conformity.specification", _("Specification"), specification)
        form.add("conformity.lower_C", _("Lower limit"), NumberField("°C", placeholder=_("none")))
        hint = _("Limits on the error against the IEC 60751 curve, such as −0.1 and 0.1.")
        form.add("conformity.upper_C", _("Upper limit"), NumberField("°C", placeholder=_("none")), hint)
        form.add("conformity.per_degree", _("Widened by"), NumberField("× |t|"))
        rules = ChoiceField({name: _(text) for name, text in terms.RULES.items()})
        form.add("conformity.rule", _("Decision rule"), rules, " ")
        self._about_rule = form.hints["conformity.rule"]
        return form

    def _want_conformity(self) -> None:
        self._set_aside = self.draft.job.conformity or self._set_aside
        self.draft.change(conformity=self._set_aside if self.conformity_wanted.value() else None)

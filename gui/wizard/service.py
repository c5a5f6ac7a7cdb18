"""Step 3: what the customer wants, from which follows what to measure and in which order."""

from engine.job import Conformity, Job
from engine.points import FIXED_POINTS
from engine.subranges import SUBRANGES, measuring_order
from gui.kit.fields import CheckField, ChecksField, ChoiceField, NumberField, NumbersField
from gui.kit.layout import STRETCH, card, clear, column, facts, label, page, row, scrolled, tooltip
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from reports.wording import N_, _, number, terms

_ABOUT_METHODS = {
    "fixed-points": N_("For standard thermometers (SPRT), measured in the cells of the ITS-90."),
    "comparison": N_(
        "For Pt100 and other industrial thermometers, against one or two references (CEM TH-005)."
    ),
    "least-squares": N_(
        "For pairs of temperature and resistance that you already have, from cells, baths or both."
    ),
}
_ABOUT_RULES = {
    "simple": N_("It passes if the error is within the limits, whatever the uncertainty."),
    "guarded": N_("It passes only if the error is within the limits by at least U."),
    "four-way": N_("Within U of a limit, the pass or the fail is conditional."),
}
_PLAN_PX = 330


def _visits(job: Job) -> list[str]:
    if job.method == "fixed-points" and job.subranges:
        return [
            terms.point_name(point)
            + ("" if point == "TPW" else f", {number(FIXED_POINTS[point].t90_C)}\u00a0°C")
            for point in measuring_order(job.subranges)
        ]
    if job.method == "comparison" and job.set_points_C:
        zero = _("Triple point of water, or ice")
        return [zero, *(_("Bath at {t} °C", t=t_C) for t_C in job.set_points_C), zero]
    return []


def _advice(job: Job) -> list[str]:
    if job.method == "least-squares":
        pairs = _(
            "Enter each temperature with its resistance, and with its uncertainty if a certificate is wanted."
        )
        water = _("One pair must be at 0.01 °C: it gives the resistance at the triple point of water.")
        return [pairs, water] if job.fit == "its90" else [pairs]
    if job.method == "fixed-points" and not job.subranges:
        return [_("Tick one or more subranges to see the points and their order.")]
    if job.method == "fixed-points":
        return [_("At each, read at two currents, such as 1 mA and √2 mA, to get the value at zero current.")]
    if not job.set_points_C:
        return [_("Type the set points to see the order. The procedure asks for five or more.")]
    order = _(
        "In the bath, read the first reference, the thermometer, the second reference, the thermometer, "
        "and the first reference again."
    )
    return [order]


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
        job, form = self.draft.job, self.form
        fitted = job.method != "fixed-points"
        self._about_method.setText(_(_ABOUT_METHODS[job.method]))
        form.show_row("set_points_C", job.method == "comparison")
        form.show_row("fit", fitted or job.fit != "its90")
        form.show_row("degree", job.fit == "polynomial")
        form.show_row("weighted", fitted or bool(job.bath_points))
        form.show_row("subranges", job.fit == "its90")
        self._about_subranges.setText(
            _("Tick one for the whole range, or one on each side of 0 °C to split the fit there.")
            if fitted
            else _("Tick every subrange that the certificate should give.")
        )
        clear(self._plan)
        self.visits = _visits(job)
        if self.visits:
            self._plan.addWidget(facts((str(place), visit) for place, visit in enumerate(self.visits, 1)))
        for text in _advice(job):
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

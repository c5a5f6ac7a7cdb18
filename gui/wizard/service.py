"""Step 3: what the customer wants, from which follows what to measure and in which order."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from engine.subranges import SUBRANGES
from gui.kit.fields import CheckField, ChecksField, ChoiceField, NumberField, NumbersField
from gui.kit.layout import (
    STRETCH,
    button,
    card,
    clear,
    column,
    facts,
    holder,
    label,
    page,
    row,
    scrolled,
    tooltip,
)
from gui.kit.notices import Banner
from gui.kit.theme import MARGIN
from gui.wizard.conformity_form import ConformityForm
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from gui.wizard.procedures import save_procedure, use_procedure
from reports.wording import _, terms

_PLAN_PX = 330
_NARROWEST_PLAN_PX = 250


class ServicePage(Page):
    """The method, its points and any statement of conformity, beside the order of measuring."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = self._method_form()
        self.conformity = ConformityForm(draft, _("The customer asks for a statement of conformity"))
        self.banner = Banner()
        self.use_button = button(_("Use a procedure…"), self._use_procedure)
        self.save_button = button(_("Save as a procedure…"), self._save_procedure)
        self._plan = column()
        self._plan_card = card(_("What to measure"), self._plan, STRETCH)
        self._cards = holder(column(card("", self.form), card("", self.conformity), STRETCH))
        self._body = row((self._cards, 1), self._plan_card, gap=12)
        self.setFocusProxy(self.form.fields["method"])
        hint = _("You can change any of this later: the readings stay as they are.")
        page(
            self,
            _("Service"),
            hint,
            self.banner,
            (scrolled(self._body), 1),
            actions=[self.use_button, self.save_button],
        )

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
        self.conformity.refresh()
        self.use_button.setVisible(self.draft.may_measure)
        self.save_button.setVisible(self.draft.lab.may("equipment"))
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _arrange(self) -> None:
        """In a narrow window the order of measuring goes below the form, which would be cut off beside it."""
        spare = self.width() - 3 * MARGIN - self._body.spacing() - self._cards.minimumSizeHint().width()
        beside = spare >= _NARROWEST_PLAN_PX
        self._body.setDirection(
            QBoxLayout.Direction.LeftToRight if beside else QBoxLayout.Direction.TopToBottom
        )
        self._body.setStretch(0, int(beside))
        self._plan_card.setMinimumWidth(min(spare, _PLAN_PX) if beside else 0)
        self._plan_card.setMaximumWidth(min(spare, _PLAN_PX) if beside else self.width())

    def _use_procedure(self) -> None:
        with self.banner.catching():
            use_procedure(self, self.draft)

    def _save_procedure(self) -> None:
        with self.banner.catching():
            if self.form.commit() and (name := save_procedure(self, self.draft)):
                self.banner.say(_("The procedure “{name}” is saved. New job offers it.", name=name), "good")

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

"""The request for a statement of conformity, of the job or of one thermometer in a run."""

from PySide6.QtWidgets import QWidget

from engine.job import UNIT, Conformity
from gui.kit.fields import CheckField, ChoiceField, NumberField
from gui.kit.forms import value_at, with_value
from gui.kit.layout import column
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.methods.view import MethodView
from gui.wizard.page import JobForm
from reports.wording import N_, _, terms

_SPECIFICATIONS = ("AA", "A", "B", "C", "customer")
_ABOUT_RULES = {
    "simple": N_("It passes if the error is within the limits, whatever the uncertainty."),
    "guarded": N_("It passes only if the error is within the limits by at least U."),
    "four-way": N_("Within U of a limit, the pass or the fail is conditional."),
}


def specification_words(name: str) -> str:
    """What to call an IEC 60751 class, or the customer's limits."""
    return _("The customer's own limits") if name == "customer" else _("IEC 60751 class {name}", name=name)


def construction_field() -> ChoiceField:
    """The kind of sensor, which sets the range of an IEC 60751 class."""
    return ChoiceField({None: _("Not stated"), "wire": _("Wire-wound"), "film": _("Thin film")})


class ConformityForm(QWidget):
    """`prefix` is nothing for the job's own request, or `companions.N.`."""

    def __init__(self, draft: Draft, question: str, prefix: str = "", label_characters: int = 16) -> None:
        super().__init__()
        self._draft, self._prefix = draft, prefix
        self._key = key = f"{prefix}conformity"
        self._set_aside: Conformity | None = None
        self.wanted = CheckField(question)
        self.wanted.edited.connect(self._want)
        self.form = form = JobForm(draft, label_characters=label_characters)
        self._specification = form.add(f"{key}.specification", _("Specification"), ChoiceField({}))
        hint = _("The range in which a class holds depends on it. If not stated, wire-wound is assumed.")
        form.add(f"{prefix}thermometer.construction", _("Sensor"), construction_field(), hint)
        form.add(f"{key}.lower_C", _("Lower limit"), NumberField("°C", placeholder=_("none")))
        form.add(f"{key}.upper_C", _("Upper limit"), NumberField("°C", placeholder=_("none")), " ")
        form.add(f"{key}.per_degree", _("Widened by"), NumberField("× |t|"))
        rules = ChoiceField({name: _(text) for name, text in terms.RULES.items()})
        form.add(f"{key}.rule", _("Decision rule"), rules, " ")
        self.setLayout(column(self.wanted, form, gap=8))

    def refresh(self) -> None:
        """Show the fields that the specification needs."""
        asked: Conformity | None = value_at(self._draft.job, self._key)
        self.wanted.set_value(asked is not None)
        self.wanted.set_read_only(not self._draft.editable)
        self.form.setVisible(asked is not None)
        if asked:
            offered = sorted(self._view().specifications, key=_SPECIFICATIONS.index)
            self._specification.set_choices({name: specification_words(name) for name in offered})
            self._specification.set_value(asked.specification)
            self.form.hints[f"{self._key}.upper_C"].setText(_(self._view().limits_hint))
            own_limits = asked.specification == "customer"
            self.form.hints[f"{self._key}.rule"].setText(_(_ABOUT_RULES[asked.rule]))
            self.form.show_row(f"{self._prefix}thermometer.construction", not own_limits)
            for name in ("lower_C", "upper_C", "per_degree"):
                self.form.show_row(f"{self._key}.{name}", own_limits)

    def _view(self) -> MethodView:
        job = self._draft.job
        return view_of(job, value_at(job, f"{self._prefix}id") if self._prefix else UNIT)

    def _want(self) -> None:
        job = self._draft.job
        self._set_aside = value_at(job, self._key) or self._set_aside
        asked = self._set_aside or Conformity.parse({"specification": self._view().specifications[0]})
        self._draft.save(with_value(job, self._key, asked if self.wanted.value() else None))

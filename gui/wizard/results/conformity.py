"""Each point's error and U against the limits, and the verdict under the decision rule."""

from collections.abc import Callable

from engine.result import Verdict
from gui.kit.layout import STRETCH, column, label, scrolled
from gui.kit.marks import State, StateLabel
from gui.kit.plots import Plot
from gui.kit.tables import TextTable
from gui.wizard.conformity_form import specification_words
from gui.wizard.draft import Draft
from gui.wizard.results.tab import ResultTab, Shown, words
from reports.certificate.conformity import class_range
from reports.wording import _, terms

_STATES: dict[Verdict | None, State] = {
    None: "caution",
    "pass": "good",
    "conditional-pass": "caution",
    "conditional-fail": "caution",
    "fail": "bad",
}


def verdict_words(shown: Shown) -> tuple[str, State]:
    """Nothing, if no statement of conformity was asked for."""
    judged, asked = shown.printed.conformity, shown.job.conformity
    if judged is None or asked is None:
        return "", "info"
    parts = (
        terms.verdict_name(judged.verdict),
        specification_words(asked.specification),
        _(terms.RULES[asked.rule]),
    )
    return "   ·   ".join(parts), _STATES[judged.verdict]


def scope_words(shown: Shown) -> str:
    """Where an IEC 60751 class holds, and whether points outside that were left unjudged."""
    return words(class_range(shown.printed.conformity)) if shown.printed.conformity else ""


class ConformityTab(ResultTab):
    """The verdict, a plot of the errors between their limits, and the table."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self.verdict = StateLabel(role="heading")
        self.scope = label(role="muted")
        headers = [
            _("t₉₀ / °C"),
            _("Error / °C"),
            "U / °C",
            _("Lower limit / °C"),
            _("Upper limit / °C"),
            _("Verdict"),
        ]
        self.table = TextTable(headers, numeric=range(5))
        self.plot = Plot(_("t₉₀ / °C"), _("Error / °C"))
        self.plot.setFixedHeight(270)
        self.setLayout(column(scrolled(self.verdict, self.scope, self.plot, self.table, STRETCH)))

    def show_result(self, shown: Shown) -> None:
        from engine.conformity import limits_C

        judged, asked = shown.printed.conformity, shown.job.conformity
        if judged is None or asked is None:
            return
        self.verdict.set(*verdict_words(shown))
        self.scope.setText(scope_words(shown))
        self.scope.setVisible(bool(self.scope.text()))
        points = sorted(judged.points, key=lambda each: each.t90_C)
        self.table.set_rows(
            [
                [
                    *map(words, (each.t90_C, each.error_C, each.U_C, each.lower_C, each.upper_C)),
                    terms.verdict_name(each.verdict),
                ]
                for each in points
            ]
        )
        t_C = [float(each.t90_C) for each in points]
        # The limits bend at 0 °C, and end where the class does.
        span_C = [float(each.t90_C) for each in points if each.verdict]
        corners_C = sorted({span_C[0], span_C[-1], min(max(0.0, span_C[0]), span_C[-1])}) if span_C else []
        self.plot.clear()
        self.plot.level(0)
        name = _("Limits")
        for side in zip(*(limits_C(asked, corner) for corner in corners_C), strict=True):
            if None not in side:
                self.plot.line(corners_C, side, name, series=1, dashed=True)
                name = ""
        errors_C, U_C = [float(each.error_C) for each in points], [float(each.U_C or 0) for each in points]
        self.plot.points(t_C, errors_C, _("Error ± U"), error=U_C)

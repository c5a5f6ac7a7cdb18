"""A bath's study: its stability and uniformity against temperature."""

from collections.abc import Sequence
from pathlib import Path

from drivers.files.logs import Log
from engine.cells.bath import bath_profile
from engine.cells.studies import BathRow, BathStudy, Evidence
from engine.equipment import Reference
from gui.cells.tab import StudyTab, figure
from gui.context import Context
from gui.importing.drops import accept_drops
from gui.importing.opening import import_logs
from gui.kit.fields import ChoiceField, TextField
from gui.kit.forms import Form
from gui.kit.layout import label
from gui.kit.notices import Prompt
from gui.kit.plots import Plot
from gui.kit.tables import Column, RecordTable
from gui.kit.tasks import read_records, wait_for
from laboratory.register.checks import BathStudies, rows_from_logs
from reports.wording import _


class BathTab(StudyTab[BathStudies]):
    """Rows come from logs or are typed. The latest study gives each point of a job its values."""

    kind = BathStudy

    def __init__(self, context: Context, standard: BathStudies) -> None:
        empty = _("Log two or more thermometers at several positions and set points, and open the log here.")
        super().__init__(context, standard, [_("Set points") + " / °C"], empty)
        self.form.add("medium", _("Medium"), TextField(_("Such as water or silicone oil")))
        columns = [
            Column("t_C", "t", "°C"),
            Column("thermometer", _("Thermometer"), kind="text"),
            Column("position", _("Bath position"), kind="text"),
            Column("placed", _("Placed"), kind={"apart": _("Apart"), "together": _("Side by side")}),
            Column("stability_mK", _("Stability"), "mK"),
            Column("difference_mK", _("Difference"), "mK"),
        ]
        self.table = RecordTable(BathRow, columns, rows=11)
        self.table.editor.setAccessibleName(_("Rows of the study"))
        hint = _(
            "One thermometer stays in place. Stability is half the range of its readings, and the "
            "difference is another thermometer minus it. A row taken side by side removes the "
            "thermometers' own difference."
        )
        self.form.add_wide("rows", self.table, label(hint, "muted"))
        self.plot = Plot(
            _("Set point") + " / °C", _("Half-width") + " / mK", empty=_("Open a log, or type the rows.")
        )
        opening = self.writing_button(_("&Open a log…"), self.open_log)
        self.arrange((self.plot, 1), with_save=[opening], widths=(5, 3))
        accept_drops(self, self.open_log)

    def evidence(self) -> BathStudy:
        return BathStudy.parse({"medium": self.form.fields["medium"].value(), "rows": self.table.value()})

    def summary(self, evidence: BathStudy) -> list[str]:
        return ["; ".join(figure(each.t_C, 0) for each in bath_profile(evidence))]

    def show_evidence(self, evidence: BathStudy | None) -> None:
        self.plot.clear()
        self.plot.show_empty(evidence is None)
        profile = bath_profile(evidence) if evidence else ()
        for series, (key, name) in enumerate(
            (("stability_mK", _("Stability")), ("uniformity_mK", _("Uniformity")))
        ):
            if known := [(each.t_C, value.quoted) for each in profile if (value := getattr(each, key))]:
                self.plot.points(
                    [t_C for t_C, _mK in known], [mK for _t_C, mK in known], name, series, joined=True
                )

    def _chosen(self, study: object) -> None:
        """The table shows a saved study, unless it holds a new one."""
        chosen = self.listing.current()
        if not self.unsaved:
            self.table.set_value(chosen.evidence.rows if chosen else ())
            self.form.fields["medium"].set_value(chosen.evidence.medium if chosen else "")
        self.show_evidence(chosen and chosen.evidence)

    def save(self) -> None:
        """A saved study that is only on show must not be saved again under today's date."""
        if self.table.commit() and self.listing.rows and not self.unsaved:
            self.banner.say(_("This study is already saved. For a new one, open a log or change the rows."))
        else:
            super().save()

    def saved(self, evidence: Evidence) -> None:
        self.announce(
            _("Saved. Each point of a new job takes its stability and uniformity from the latest study.")
        )

    def open_log(self, path: Path | None = None) -> None:
        """Add the rows that a log gives. The first log of a study replaces a saved study on show."""
        with self.banner.catching():
            lab = self.context.lab
            logs = import_logs(self, path, lab.stored("import-mappings") if lab.may("measure") else None)
            if logs and (rows := self._ask_channels(logs)):
                self.table.set_value([*(self.table.value() if self.unsaved else ()), *rows])
                self.logs.append(logs[0].source)
                self._edited()
                self.banner.say(
                    _("Rows added: {count}. Check them, name the positions, and save.", count=len(rows))
                )

    def _ask_channels(self, logs: Sequence[Log]) -> list[BathRow]:
        names = {index: log.channel or str(index + 1) for index, log in enumerate(logs)}
        form, rows = Form(), []
        form.add("fixed", _("Thermometer that stayed in place"), ChoiceField(names))
        registered = read_records(self, lambda: self.standard.register.all("reference"))
        references = {each.id: each for each in registered}
        for index, log in enumerate(logs):
            uses = {"C": _("Use its temperatures")} if log.unit == "C" else {"": _("Choose its reference…")}
            known = {} if log.unit == "C" else {key: each.code for key, each in references.items()}
            form.add(str(index), names[index], ChoiceField({**uses, **known, "unused": _("Leave out")}))

        def reference(choice: object) -> Reference | None:
            standard = references[choice].standard if isinstance(choice, int) else None
            return standard if isinstance(standard, Reference) else None

        def analyse() -> None:
            values = form.values()
            used = [index for index in names if values[str(index)] != "unused"]
            used.sort(key=lambda index: index != values["fixed"])
            chosen = [logs[index] for index in used], [reference(values[str(index)]) for index in used]
            rows.extend(
                wait_for(prompt, _("Looking for stable periods…"), lambda _p: rows_from_logs(*chosen))
            )

        text = _("A channel in ohms needs the reference thermometer that was connected to it.")
        prompt = Prompt(self, _("Thermometers in the log"), text, _("Add the rows"), form, act=analyse)
        prompt.exec()
        return rows

"""Predict a freeze, and compare geometries."""

from engine.cells.planner import METALS, Design, Metal, Prediction, predict
from engine.problems import Problem
from gui.cells.tab import LEGEND_OFFSET, CellTab, figure
from gui.context import Context
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.forms import RecordForm
from gui.kit.layout import STRETCH, button, column, label, row, scrolled
from gui.kit.plots import Plot
from gui.kit.tables import TextTable
from gui.kit.tasks import Task, TaskBar
from laboratory.register.cell_studies import CellStudies
from reports.wording import N_, _, number

_MOST_RUNS = 4
_ENTRIES = {
    "impurity_ppm": (N_("Impurity content"), "µmol/mol"),
    "furnace_below_K": (N_("Furnace below the point"), "K"),
    "crucible_inner_diameter_mm": (N_("Crucible's inner diameter"), "mm"),
    "crucible_wall_mm": (N_("Crucible's wall"), "mm"),
    "well_outer_diameter_mm": (N_("Well's outer diameter"), "mm"),
    "well_wall_mm": (N_("Well's wall"), "mm"),
    "metal_height_mm": (N_("Height of the metal"), "mm"),
    "below_well_mm": (N_("Metal below the well"), "mm"),
    "transfer_W_per_m2_K": (N_("Heat transfer to the furnace"), "W/(m² K)"),
    "plateau_drop_mK": (N_("Plateau ends at a fall of"), "mK"),
}


def _differences(design: Design, first: Design) -> str:
    parts: list[str] = [design.metal] if design.metal != first.metal else []
    for key, (name, unit) in _ENTRIES.items():
        if (value := getattr(design, key)) != getattr(first, key):
            figure = _("estimated") if value is None else f"{number(value)} {unit}"
            parts.append(f"{_(name)} {figure}")
    return "; ".join(parts)


class PlannerTab(CellTab):
    def __init__(self, context: Context, cell: CellStudies) -> None:
        super().__init__(context, cell)
        self.predictions: list[Prediction] = []
        metal: Metal = next((name for name in METALS if name == cell.point.name), "In")
        self.form = RecordForm(Design(metal=metal))
        self.form.add("metal", _("Metal"), ChoiceField({name: name for name in METALS}))
        for key, (name, unit) in _ENTRIES.items():
            hint = _("estimated") if key == "transfer_W_per_m2_K" else ""
            field = self.form.add(key, _(name), NumberField(unit, placeholder=hint))
            field.editor.setFixedWidth(96)
        self.plot = Plot(
            _("Time / h"),
            _("From the pure metal / mK"),
            empty=_("Enter the cell's dimensions, and press Predict."),
        )
        self.plot.item.legend.setOffset(LEGEND_OFFSET)
        headers = [
            _("Run"),
            _("Plateau / h"),
            _("Freeze / h"),
            _("Metal / kg"),
            "W/(m² K)",
            _("Differs from run 1 in"),
        ]
        self.table = TextTable(headers, numeric=(1, 2, 3, 4))
        self.progress = TaskBar()
        self.run_button = button(_("&Predict"), self.run, "primary")
        self.clear_button = button(_("&Clear the runs"), self.clear)
        note = _(
            "Predict, change a dimension, and predict again to compare. The model has conduction only, with "
            "no convection. The duration depends most on the heat transfer: adjust it to match one "
            "real freeze."
        )
        entries = scrolled(self.form, STRETCH)
        entries.setFixedWidth(420)
        left = column((entries, 1), row(self.run_button, self.clear_button, STRETCH), gap=8)
        right = column((self.plot, 1), self.progress, self.table, label(note, "muted"), gap=8)
        self.lay_out((row(left, (right, 1), gap=16), 1))

    def run(self) -> None:
        self.banner.clear()
        if not self.form.commit():
            return
        design = self.form.record
        task = Task(self, lambda progress: predict(design, progress), self._add, self._failed)
        self.run_button.setEnabled(False)
        task.ended.connect(self._ended)
        self.progress.follow(task, _("Freezing…"))

    def _ended(self) -> None:
        self.run_button.setEnabled(True)

    def _failed(self, problem: Problem) -> None:
        if not self.form.show_problem(problem):
            self.banner.show_problem(problem)

    def _add(self, prediction: Prediction) -> None:
        """The first run stays, as the one that the others are compared with."""
        for field in self.form.fields.values():
            field.show_problem(None)
        self.predictions = [*self.predictions[:1], *self.predictions[1:][2 - _MOST_RUNS :], prediction]
        self._draw()

    def clear(self) -> None:
        self.predictions = []
        self._draw()

    def _draw(self) -> None:
        self.plot.clear()
        self.plot.show_empty(not self.predictions)
        rows = []
        for series, run in enumerate(self.predictions):
            name = _("Run {number}", number=series + 1)
            self.plot.line(run.time_s / 3600, run.sensor_mK, name, series, dashed=series % 2 == 1)
            hours = [figure(time_s / 3600, 2) for time_s in (run.plateau_s, run.freeze_s)]
            others = [figure(run.mass_kg, 3), figure(run.transfer_W_per_m2_K, 1)]
            rows.append(
                [str(series + 1), *hours, *others, _differences(run.design, self.predictions[0].design)]
            )
        self.table.set_rows(rows)
        if self.predictions:
            lowest_mK = min(run.start_mK - 4 * run.design.plateau_drop_mK for run in self.predictions)
            self.plot.item.setYRange(lowest_mK, -0.3 * lowest_mK)

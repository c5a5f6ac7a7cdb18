"""The table of the thermometer's resistance as found, after each anneal, and as left."""

from collections.abc import Sequence

from engine.findings import StageResult
from gui.kit.tables import TextTable
from gui.wizard.readings.labels import point_words, stage_words
from reports.wording import _, number


def _texts(stage: StageResult) -> list[str]:
    anneal = stage.anneal
    return [
        stage_words(stage.stage),
        _("{t} °C for {hours} h", t=anneal.temperature_C, hours=anneal.duration_h) if anneal else "",
        point_words(stage.point),
        "" if stage.current_mA is None else number(stage.current_mA),
        number(stage.resistance_ohm, ".8g" if stage.resistance_ohm < 1 else ".6f"),
        "" if stage.change_mK is None else number(stage.change_mK, "+z.2f"),
        {None: "", True: _("Within the limit"), False: _("Above the limit")}[stage.settled],
    ]


class StageTable(TextTable):
    """It hides while there is nothing to show."""

    def __init__(self) -> None:
        headers = [_("Stage"), _("Anneal"), _("Point"), _("Current / mA"), _("R / Ω"), _("Change / mK"), ""]
        super().__init__(headers, numeric=(3, 4, 5))

    def show_stages(self, stages: Sequence[StageResult]) -> None:
        """One row for each. A reading in ice is shown as the R(TPW) that it gives."""
        self.set_rows([_texts(each) for each in stages])
        self.hide_empty_columns()
        self.setVisible(bool(stages))

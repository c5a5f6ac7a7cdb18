"""The reference points that the laboratory defines for itself."""

from collections.abc import Sequence
from typing import Any, Literal, Self

from pydantic import model_validator
from PySide6.QtWidgets import QWidget

from engine.equipment import LocalPoint
from engine.problems import Problem
from engine.quantity import NotNegative, Number, Positive
from engine.record import Fault, Record
from gui.kit.asking import require
from gui.kit.fields import TextField
from gui.kit.forms import Form
from gui.kit.notices import Prompt
from gui.kit.tables import Column, RecordTable
from laboratory.laboratory import Laboratory
from reports.wording import _

# The column in which each fault of a point is to be mended.
_COLUMN_OF = {"name": "name", "temperature_K.dof": "dof", "temperature_K.k": "k"}


class _PointRow(Record):
    """A quantity is one key of a point, and five columns here."""

    name: str
    T90_K: Number
    quoted_K: NotNegative | None = None
    stated_as: Literal["u", "U", "half_width"] = "u"
    k: Positive | None = None
    dof: Number | None = None
    use: str = "check"

    @classmethod
    def of(cls, point: LocalPoint) -> Self:
        T = point.temperature_K
        stated_as = next((name for name in ("U", "half_width") if getattr(T, name) is not None), "u")
        row = {"T90_K": T.value, "quoted_K": getattr(T, stated_as), "k": T.k, "dof": T.dof}
        return cls.parse(row | {"name": point.name, "stated_as": stated_as, "use": point.use})

    def point(self) -> LocalPoint:
        T = {"value": self.T90_K, self.stated_as: self.quoted_K, "k": self.k, "dof": self.dof}
        return LocalPoint.parse({"name": self.name, "temperature_K": T, "use": self.use})

    @model_validator(mode="after")
    def _make_a_point(self) -> Self:
        try:
            self.point()
        except Problem as problem:
            column = "k" if problem.code == "job.U_needs_k" else _COLUMN_OF.get(problem.place.key, "T90_K")
            raise Fault(Problem(problem.code, **problem.message.values), column) from None
        return self


class _PointTable(RecordTable):
    def __init__(self) -> None:
        kinds = {"u": _("standard, u"), "U": _("expanded, U"), "half_width": _("half-width")}
        columns = [
            Column("name", _("Name"), kind="text"),
            Column("T90_K", "T90", "K"),
            Column("quoted_K", _("Uncertainty"), "K"),
            Column("stated_as", _("Stated as"), kind=kinds),
            Column("k", "k"),
            Column("dof", "ν"),
            Column("use", _("Use"), kind={"check": _("Check point"), "fit": _("In the fit")}),
        ]
        super().__init__(_PointRow, columns, rows=7)

    def value(self) -> tuple[Record, ...]:
        return tuple(row.point() for row in super().value() if isinstance(row, _PointRow))

    def set_value(self, value: Sequence[Any] | None) -> None:
        super().set_value([_PointRow.of(point) for point in value or ()])


def edit_local_points(parent: QWidget, lab: Laboratory) -> None:
    table, below = _PointTable(), Form(10)
    table.setObjectName("points")
    table.editor.setAccessibleName(_("Local reference points"))
    reason = below.add("reason", _("Reason"), TextField(_("Reason for the change, for the log")))

    def save() -> None:
        if not table.commit():
            raise Problem("window.mend_field")
        require(below)
        lab.save_settings(lab.settings().changed(local_points=table.value()), reason.value())

    text = _(
        "Points that the ITS-90 does not define, such as the triple point of CO₂, each with its temperature "
        "and its uncertainty as the source states it. An expanded uncertainty needs its k. A job's readings "
        "and a cell can then use that name. An administrator keeps the list."
    )
    table.set_value(stored := lab.settings().local_points)
    dialog = Prompt(parent, _("Local reference points"), text, _("Save"), table, below, act=save, width=1080)
    for each in (table, below):
        each.set_read_only(not lab.may("administer"))
    dialog.accept_button.setEnabled(lab.may("administer"))
    dialog.holds_much = lambda: not table.commit() or table.value() != stored
    dialog.exec()

"""The columns that state a thermometer's coefficients, for references and for past certificates alike."""

import math
import re
from collections.abc import Sequence

import numpy as np

from drivers.files.tables.terms import point_named
from engine.curves import FitKind
from engine.equipment import check_coefficient_names
from engine.history import StatedCurve
from engine.problems import Problem
from engine.stated_curves import explicit_curve, looks_like_cvd
from engine.subranges import SUBRANGES
from laboratory.lists.exporting import Exported
from laboratory.lists.headings import Column, Heading, plain_words
from laboratory.lists.rows import ListRow
from reports.list_workbook import Value
from reports.wording import N_, _

_BY_NUMBER = {each.nist_number: name for name, each in SUBRANGES.items()}
# A readout's names, such as a8, say which subrange they belong to. Its c1 to c5 are no subrange's number.
_READOUT = {
    each.readout_name(name): (subrange, name)
    for subrange, each in SUBRANGES.items()
    for name in each.coefficient_names
    if each.readout_name(name) != name
}
_PLAIN = ("R0", "a", "b", "c", "d")
_EQUATIONS: dict[FitKind, tuple[str, ...]] = {
    "its90": ("its90", "eit90", "its", "eit"),
    "cvd": ("cvd", "callendar", "iec"),
    "polynomial": ("pol",),
}
_EQUATION_CELLS = {"its90": "ITS-90", "cvd": "CVD", "polynomial": N_("Polynomial")}
_LARGEST_DEVIATION = 0.1
_TRIED_RANGE_C = (0.0, 50.0)  # in which a curve must behave as platinum does
_END_SLACK_K = 3.0

RTPW = Column(
    "rtpw",
    N_("R(TPW)"),
    "rtpw, rpta, rtp, r tp, r wtp, rwtp, r ptw, r 0.01, r 0.01 degc, r 273.16 k, r 273.16, resistance tpw, "
    "resistencia pta, resistencia punto triple, resistencia punto triple agua, resistance at tpw",
    "number",
)
_NOTE = N_("ITS-90: a, b, c, d. Callendar-Van Dusen: R0, and A, B, C in these same columns.")
_EXPORTED = (
    Column("equation", N_("Equation"), "fit, ajuste, function, funcion, coef type, tipo coef, escala, scale"),
    Column(
        "subrange", N_("Subrange"), "sub range, subrango, sub rango, subintervalo, subranges, subrango eit 90"
    ),
    Column("R0", "R0", "r 0, ro, r 0 degc", "number"),
    *(Column(name, name, f"coef {name}", "number", _NOTE) for name in "abcd"),
    Column("subrange_below", N_("Subrange below 0.01 °C"), "subrange below, subrango inferior"),
    Column("a_below", N_("a below 0.01 °C"), "a below, a neg", "number"),
    Column("b_below", N_("b below 0.01 °C"), "b below, b neg", "number"),
    Column(
        "coefficients",
        N_("Other coefficients"),
        "coefficients, coeficientes, coefs",
        note=N_("Any that have no column, such as: c0 = 100.01; c1 = 0.3908"),
    ),
)
_NUMBERED = (*_READOUT, *(f"c{power}" for power in range(10) if f"c{power}" not in _READOUT))
COLUMNS = (*_EXPORTED, *(Column(name, name, f"coef {name}", "number") for name in _NUMBERED))
_TEXT_KEYS = ("equation", "subrange", "subrange_below", "coefficients")


def subrange_named(text: str) -> str:
    """From our own name, its number, its two ends such as "PTA – Zn", or their temperatures."""
    said = [word for word in plain_words(re.sub(r"\(.*?\)", " ", text) or text) if word not in ("a", "to")]
    numbers = [word for word in said if word.isdigit()]
    ends = {point.casefold().removeprefix("e-") for word in said if (point := point_named(word))}
    if len(numbers) == 1 and not ends and int(numbers[0][:3]) in _BY_NUMBER:
        return _BY_NUMBER[int(numbers[0])]
    limits = [
        float(each.replace(",", "."))
        for each in re.findall(r"(?<![\d.,])-?\d+(?:[.,]\d+)?", text.replace("−", "-"))
    ]
    for name, each in SUBRANGES.items():
        at_ends = len(limits) == 2 and math.dist(limits, (each.low_C, each.high_C)) < _END_SLACK_K
        if ends | {"tpw"} == {*name.split("-"), "tpw"} or (not ends and at_ends):
            return name
    raise Problem("lists.unknown_subrange", given=text, choices=list(SUBRANGES))


def _named_in_text(row: ListRow) -> dict[str, float]:
    """From a cell such as "a8 = -1.2e-4; b8 = 3e-6"."""
    text, heading = row.text("coefficients"), Heading(row.vocabulary.columns["coefficients"].heading(), "")
    parts = re.split(r"(?:^|[;,\s]+)([A-Za-z]\d{0,2})\s*[=:]\s*", text)
    if parts[0].strip():
        raise Problem("lists.bad_coefficients", given=text[:80])
    found = {}
    for name, figure in zip(parts[1::2], parts[2::2], strict=True):
        found["R0" if name.lower() == "r0" else name.lower()] = float(
            row.figure(heading, figure.strip(" ;"))[0]
        )
    return found


def _equation(row: ListRow, values: dict[str, float]) -> FitKind:
    if text := row.text("equation"):
        said = "".join(plain_words(text))
        for kind, starts in _EQUATIONS.items():
            if said.startswith(starts):
                return kind
        raise Problem("lists.unknown_equation", given=text)
    if "c0" in values:
        return "polynomial"
    return "cvd" if looks_like_cvd(values) else "its90"


def _explicit(fit: FitKind, values: dict[str, float]) -> StatedCurve:
    named = {name.upper() if fit == "cvd" else name: value for name, value in values.items()}
    try:
        curve = explicit_curve(fit, named, _TRIED_RANGE_C)
    except Problem:
        raise Problem("lists.not_cvd" if fit == "cvd" else "lists.not_a_polynomial") from None
    return StatedCurve(fit=fit, coefficients=dict(curve.coefficients))


def _its90(subrange: str | None, values: dict[str, float]) -> StatedCurve:
    if looks_like_cvd(values) or max(map(abs, values.values())) > _LARGEST_DEVIATION:
        raise Problem("lists.not_its90")
    if subrange:
        # Readouts, and the lists copied from them, hold a zero for a coefficient that the subrange has not.
        names = SUBRANGES[subrange].coefficient_names
        values = {name: value for name, value in values.items() if value or name in names}
        check_coefficient_names(subrange, values)
    return StatedCurve.parse({"subrange": subrange, "coefficients": values})


def curves_of(row: ListRow) -> list[StatedCurve]:
    """The row's curves, the colder first. An ITS-90 curve has no subrange if the row does not say which."""
    numbers = {
        each.key: row.number(each.key, "Ω" if each.key == "R0" else "")
        for each in COLUMNS
        if each.key not in _TEXT_KEYS
    }
    values = _named_in_text(row) | {name: value for name, value in numbers.items() if value is not None}
    if not values.keys() - {"R0"}:
        return []
    equation = _equation(row, values)
    if equation != "its90":
        return [_explicit(equation, values)]
    main, below = (
        subrange_named(text) if (text := row.text(key)) else None for key in ("subrange", "subrange_below")
    )
    numbered = {_READOUT[name][0] for name in values if name in _READOUT}
    if (
        main is None
        and len(upper := [name for name in numbered if SUBRANGES[name].low_C >= 0] or [*numbered]) == 1
    ):
        main = upper[0]
    groups: dict[str | None, dict[str, float]] = {}
    for name, value in values.items():
        if name.endswith("_below") and below is None:
            raise Problem("lists.empty_cell", column=row.vocabulary.columns["subrange_below"].heading())
        subrange, plain = _READOUT.get(name) or (
            below if name.endswith("_below") else main,
            name.removesuffix("_below"),
        )
        if name != "R0":
            groups.setdefault(subrange, {})[plain] = value
    curves = [_its90(subrange, group) for subrange, group in groups.items()]
    return sorted(curves, key=lambda curve: SUBRANGES[curve.subrange].low_C if curve.subrange else 0.0)


def exported_columns(fields: tuple[str, ...]) -> list[Exported]:
    """The columns of an export, which together state these keys of its record."""
    choices = {"equation": [_(name) for name in _EQUATION_CELLS.values()], "subrange": list(SUBRANGES)}
    choices["subrange_below"] = [name for name, each in SUBRANGES.items() if each.low_C < 0]
    return [
        Exported(each, "Ω" if each.key == "R0" else "", fields, choices.get(each.key, ()))
        for each in _EXPORTED
    ]


def curve_cells(curves: Sequence[StatedCurve]) -> dict[str, Value]:
    """The cells that `curves_of` reads as these curves, as far as the columns can hold them."""
    if not curves or not curves[-1].coefficients:
        return {}
    *colder, main = curves
    named = {name if name == "R0" else name.lower(): value for name, value in main.coefficients.items()}
    cells: dict[str, Value] = {name: value for name, value in named.items() if name in _PLAIN}
    cells["equation"] = _(_EQUATION_CELLS[main.fit])
    cells["subrange"] = main.subrange
    cells["coefficients"] = "; ".join(
        f"{name} = {np.format_float_scientific(value, trim='0')}"
        for name, value in named.items()
        if name not in _PLAIN
    )
    for curve in colder[-1:]:
        cells["subrange_below"] = curve.subrange
        cells |= {f"{name}_below": curve.coefficients.get(name) for name in "ab"}
    return cells

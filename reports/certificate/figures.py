"""The printed numbers by key. Issued certificates hold these keys, so none may ever change its meaning.

A key is `part/quantity/current/subject`, such as `point/W/0/Sn` or `fit/a/1/tpw-sn`. The current is in mA,
and empty where there is none. A subject that comes again gets ` #2`, ` #3` and so on.
"""

from collections.abc import Iterator
from decimal import Decimal

from engine.editions import Rule
from engine.subranges import SUBRANGES
from reports.certificate.model import Certificate, PrintedFit
from reports.wording import N_, _
from reports.wording.terms import FITS, SOURCES, point_symbol, subrange_symbol

_Figure = tuple[str, str, Decimal | None, str, Decimal | str | None]

_PARTS = {
    "point": N_("Point {subject}"),
    "visit": N_("Water triple point, measurement {subject}"),
    "fit": N_("Curve {subject}"),
    "residual": N_("Residual, {subject}"),
    "budget": N_("Budget of {subject}"),
    "table": N_("Table, {subject}"),
    "conformity": N_("Conformity, {subject}"),
    "immersion": N_("Immersion test"),
    "readout": N_("Readout coefficients, {subject}"),
    "before": N_("Before adjustment, point {subject}"),
    "stage": N_("As found and as left, reading {subject}"),
    "purity": N_("Purity criterion, {subject}"),
    "heating": N_("Self-heating, {subject}"),
    "previous": N_("Previous certificate, {subject}"),
}
_QUANTITIES = {
    "t90_C": "t90/°C",
    "resistance_ohm": "R/Ω",
    "U_mK": "U/mK",
    "U_ohm": "U/Ω",
    "u_mK": "u/mK",
    "U_C": "U/°C",
    "U_W": "U(W)",
    "D_K": "D/K",
    "mK_per_mW": "mK/mW",
    "t0_C": "t0/°C",
    "x0_mm": "x0/mm",
    "slope_K_per_ohm": "(dt/dR)/(K/Ω)",
    "alpha": "α",
    "delta": "δ",
    "beta": "β",
    "rtpw_ohm": N_("R(TPW)/Ω"),
    "low_C": N_("lower end/°C"),
    "high_C": N_("upper end/°C"),
    "max_U_mK": N_("largest U/mK"),
    "residual_mK": N_("residual/mK"),
    "change_mK": N_("change/mK"),
    "self_heating_mK": N_("self-heating/mK"),
    "error_C": N_("error/°C"),
    "error_mK": N_("error/mK"),
    "lower_C": N_("lower limit/°C"),
    "upper_C": N_("upper limit/°C"),
    "verdict": N_("verdict"),
    "indication_C": N_("indication/°C"),
    "heating_mK": N_("self-heating/mK"),
    "departure_mK": N_("largest difference/mK"),
    "as_found_change_mK": N_("change as found/mK"),
}
NOT_JUDGED = "not-judged"  # in place of a verdict


def figures(certificate: Certificate) -> dict[str, str]:
    """Each printed result as text, by its key. An earlier edition's certificate has the keys that it had."""
    found: dict[str, str] = {}
    parts = [_of_points, _of_fits, _of_annexes, _of_tests]
    if Rule.FULL_CERTIFICATE.holds(certificate):
        parts += [_further_results, _of_findings]
    for part, quantity, current_mA, subject, value in (each for of in parts for each in of(certificate)):
        if value is not None:
            key = first = f"{part}/{quantity}/{'' if current_mA is None else f'{current_mA:f}'}/{subject}"
            repeat = 1
            while key in found:
                repeat += 1
                key = f"{first} #{repeat}"
            found[key] = value if isinstance(value, str) else f"{value:f}"
    return found


def _fields(
    part: str, current_mA: Decimal | None, subject: str, owner: object, names: str
) -> Iterator[_Figure]:
    return ((part, name, current_mA, subject, getattr(owner, name)) for name in names.split())


def _curve(fit: PrintedFit) -> str:
    return fit.subrange or fit.kind


def _of_points(certificate: Certificate) -> Iterator[_Figure]:
    for point in certificate.points:
        yield from _fields(
            "point", point.current_mA, point.point, point, "t90_C resistance_ohm W U_mK U_ohm k"
        )
    for number, visit in enumerate(certificate.tpw_visits, 1):
        for current_mA, resistance_ohm in visit.resistance_ohm.items():
            yield "visit", "resistance_ohm", current_mA, str(number), resistance_ohm
        yield from _fields("visit", None, str(number), visit, "change_mK self_heating_mK")


def _of_fits(certificate: Certificate) -> Iterator[_Figure]:
    for fit in certificate.fits:
        yield from _fields("fit", fit.current_mA, _curve(fit), fit, "low_C high_C rtpw_ohm max_U_mK k")
        for name, value in (fit.coefficients | fit.callendar).items():
            yield "fit", name, fit.current_mA, _curve(fit), value
        for each in fit.residuals:
            yield "residual", "residual_mK", fit.current_mA, f"{_curve(fit)} {each.point}", each.residual_mK


def _of_annexes(certificate: Certificate) -> Iterator[_Figure]:
    for budget in certificate.budgets if certificate.annexes_budgets else ():
        yield "budget", "u_mK", None, budget.point.point, budget.u_mK
        for source in budget.sources:
            yield "budget", source.key.replace("/", " "), None, budget.point.point, source.u_mK
    for table in certificate.tables if certificate.annexes_tables else ():
        for row in table.rows:
            subject = f"{_curve(table.fits[0])} {row.t90_C:f} °C"
            for fit, resistance_ohm, W in zip(table.fits, row.resistance_ohm, row.W, strict=True):
                yield "table", "resistance_ohm", fit.current_mA, subject, resistance_ohm
                yield "table", "W", fit.current_mA, subject, W
            yield from _fields("table", None, subject, row, "slope_K_per_ohm U_mK")


def _of_tests(certificate: Certificate) -> Iterator[_Figure]:
    if certificate.conformity:
        yield "conformity", "verdict", None, "", certificate.conformity.verdict or NOT_JUDGED
        for point in certificate.conformity.points:
            subject = f"{point.t90_C:f} °C"
            yield from _fields("conformity", None, subject, point, "error_C U_C lower_C upper_C")
            yield "conformity", "verdict", None, subject, point.verdict or NOT_JUDGED
    if certificate.immersion:
        yield from _fields("immersion", None, "", certificate.immersion, "t0_C x0_mm error_mK D_K")


def _further_results(certificate: Certificate) -> Iterator[_Figure]:
    for point in certificate.points:
        yield from _fields("point", point.current_mA, point.point, point, "U_W indication_C error_C")
    for point in certificate.before_adjustment:
        yield from _fields("before", None, point.point, point, "t90_C indication_C error_C U_mK k")
    for fit in certificate.fits:
        for name, value in fit.readout_below.items():
            yield "readout", name, fit.current_mA, _curve(fit), value
        yield "readout", "departure_mK", fit.current_mA, _curve(fit), fit.readout_departure_mK


def _of_findings(certificate: Certificate) -> Iterator[_Figure]:
    for criterion in certificate.purity:
        yield "purity", "W", None, criterion.point, criterion.W
    for number, stage in enumerate(certificate.stages, 1):
        yield from _fields("stage", stage.current_mA, str(number), stage, "resistance_ohm change_mK")
    for heating in certificate.self_heating:
        yield from _fields("heating", heating.working_mA, heating.point, heating, "heating_mK mK_per_mW")
    if drift := certificate.printed_drift:
        yield from _fields("previous", drift.current_mA, "TPW", drift, "change_mK as_found_change_mK U_mK")
        for row in drift.rows:
            yield from _fields("previous", drift.current_mA, f"{row.t90_C:f} °C", row, "error_mK U_mK")


def figure_name(key: str) -> str:
    """A figure's name in the user's language. A key from a later release is shown as it is."""
    if key.count("/") < 3 or key.partition("/")[0] not in _PARTS:
        return key
    part, quantity, current_mA, subject = key.split("/", 3)
    first, space, rest = subject.partition(" ")
    if first in SUBRANGES:
        first = subrange_symbol(first)
    first = _(FITS[first]) if first in FITS else point_symbol(first)
    source, _colon, which = quantity.partition(":")
    name = _(SOURCES[source], id=which) if source in SOURCES else _(_QUANTITIES.get(quantity, quantity))
    where = _(_PARTS[part], subject=first + space + rest).rstrip(", ")
    return f"{where}, {current_mA} mA: {name}" if current_mA else f"{where}: {name}"

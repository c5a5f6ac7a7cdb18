"""The figures of a cell's studies, worded once for the command line, the window and the report."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.cells.plateau import Detection, Plateau
from engine.cells.realised import Realised
from reports.wording import N_, _

if TYPE_CHECKING:
    from engine.cells.immersion import Immersion
    from engine.cells.studies import Purity, ValueRule

TRANSITIONS = {"freeze": N_("Freeze"), "melt": N_("Melt")}
END_METHODS = {
    "spline": N_("Spline residual"),
    "lines": N_("Intersecting lines"),
    "power": N_("Furnace power"),
    "manual": N_("Set by hand"),
    "log": N_("End of the log"),
}
VALUE_RULES = {
    "mean": N_("Mean of the plateau"),
    "liquidus": N_("Maximum (liquidus)"),
    "window": N_("Window of liquid fraction"),
}
PURITY_METHODS = {
    "fit": N_("1/F fit of a freeze"),
    "maximum": N_("Overall maximum estimate"),
    "assay": N_("Sum of individual estimates"),
}
_ENDS = {
    "spline": N_("End by spline residual"),
    "lines": N_("End by intersecting lines"),
    "power": N_("End by furnace power"),
}


class Fact(NamedTuple):
    """Both `name` and `text` are still to be translated."""

    name: str
    text: str
    values: dict[str, Any]


def fact(name: str, text: str, /, **values: Any) -> Fact:
    return Fact(name, text, values)


def worded(facts: Iterable[Fact]) -> list[tuple[str, str]]:
    return [(_(each.name), _(each.text, **each.values)) for each in facts]


def _moment(name: str, time_s: float) -> Fact:
    return fact(name, "{hours:.3f} h ({seconds:.0f} s)", hours=time_s / 3600, seconds=time_s)


def limit_facts(start_s: float, end_s: float, method: str) -> Iterator[Fact]:
    yield _moment(N_("Start of the plateau"), start_s)
    yield _moment(N_("End of the plateau"), end_s)
    yield fact(N_("Limits"), END_METHODS[method])
    yield fact(N_("Duration"), "{hours:.2f} h", hours=(end_s - start_s) / 3600)


def level_facts(mean_ohm: float, rtpw_ohm: float, slope_mK_per_h: float, change_mK: float) -> Iterator[Fact]:
    yield fact(N_("Mean resistance"), "{ohm:.7f} Ω", ohm=mean_ohm)
    yield fact("W", "{W:.8f}", W=mean_ohm / rtpw_ohm)
    yield fact(N_("Slope"), "{slope:.4f} mK/h", slope=slope_mK_per_h)
    yield fact(N_("Start-to-end change"), "{mK:.3f} mK", mK=change_mK)


def rule_fact(rule: "ValueRule") -> Fact:
    """How the plateau's value was taken."""
    name = N_("Value taken as")
    if rule.liquid_fraction:
        low, high = rule.liquid_fraction
        return fact(name, N_("Mean for liquid fractions {low:g} to {high:g}"), low=low, high=high)
    return fact(name, VALUE_RULES[rule.kind])


def value_facts(rule: "ValueRule", ohm: float, rtpw_ohm: float) -> Iterator[Fact]:
    """The rule, and the value where it is not the mean."""
    yield rule_fact(rule)
    if rule.kind != "mean":
        yield fact(N_("Value of the plateau"), "{ohm:.7f} Ω", ohm=ohm)
        yield fact(N_("W of the value"), "{W:.8f}", W=ohm / rtpw_ohm)


def _shape_facts(detection: Detection) -> Iterator[Fact]:
    if dip := detection.supercool:
        yield fact(N_("Supercool"), "{K:.3f} K", K=dip.depth_mK / 1e3)
        yield _moment(N_("Recalescence"), dip.lowest_s)
    for rod in detection.cold_rods:
        yield _moment(N_("Cold rod"), rod.start_s)
    for method, end_s in detection.ends_s.items():
        yield _moment(_ENDS[method], end_s)


def plateau_facts(curve: Realised, plateau: Plateau) -> Iterator[Fact]:
    yield fact(N_("Transition"), TRANSITIONS[plateau.transition])
    yield from level_facts(plateau.mean_ohm, curve.rtpw_ohm, plateau.slope_mK_per_h, plateau.change_mK)
    yield from limit_facts(plateau.start_s, plateau.end_s, plateau.method)
    yield fact(N_("Noise"), "{mK:.3f} mK", mK=plateau.noise_mK)
    yield fact(N_("Readings used"), "{count}", count=plateau.readings)
    yield fact(N_("Spikes left out"), "{count}", count=len(plateau.spikes_s))
    if plateau.gaps_s:
        yield fact(N_("Gaps in the log"), "{count}", count=len(plateau.gaps_s))
    if plateau.detection:
        yield from _shape_facts(plateau.detection)


def liquidus_facts(curve: Realised, plateau: Plateau) -> Iterator[Fact]:
    fit = plateau.liquidus
    if fit is None:
        return
    values = {"mK": fit.depression_mK, "u_mK": fit.u_depression_mK}
    yield Fact(N_("Depression by 1/F fit"), "{mK:.3f} mK (u = {u_mK:.3f} mK)", values)
    if fit.resolved:
        yield fact(N_("Resistance if pure"), "{ohm:.7f} Ω", ohm=curve.ohm(fit.pure_mK))
    if fit.resolved and fit.fraction is not None:
        yield fact(N_("Impurity content"), "{ppm:.3f} µmol/mol", ppm=1e6 * fit.fraction)


def purity_facts(purity: "Purity", correction_mK: float, u_mK: float) -> Iterator[Fact]:
    yield fact(N_("Method"), PURITY_METHODS[purity.method])
    if purity.source:
        yield fact(N_("Taken from"), "{name}", name=purity.source)
    if purity.fraction is not None:
        yield fact(N_("Impurity content"), "{ppm:.3f} µmol/mol", ppm=1e6 * purity.fraction)
    yield fact(N_("Correction"), "{mK:.3f} mK", mK=correction_mK)
    yield fact(N_("Standard uncertainty"), "{mK:.3f} mK", mK=u_mK)


def immersion_facts(immersion: "Immersion") -> Iterator[Fact]:
    yield fact(N_("Measured slope"), "{slope:.4f} mK/cm", slope=immersion.slope_mK_per_cm)
    yield fact(N_("Hydrostatic slope"), "{slope:.4f} mK/cm", slope=immersion.hydrostatic_mK_per_cm)
    yield fact(N_("Departure at 3 cm"), "{mK:.3f} mK", mK=immersion.departure_mK)

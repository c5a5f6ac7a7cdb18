"""Each curve with its range, equation and coefficients; its residuals; its uncertainty; and the QR code."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.points import TPW_C
from engine.subranges import SUBRANGES
from reports.certificate import statements
from reports.certificate.digits import as_given
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.certificate.model import Certificate, PrintedFit
from reports.certificate.results import T90, at_current, scope_notes
from reports.pdf.blocks import Block, Column, Formula, Heading, Paragraph, Plot, QrCode, Row, Series, Table
from reports.wording import N_
from reports.wording.phrases import Phrase, Scientific, Text, Value, joined, say

RTPW = say(N_("$R$(TPW)"))
GREEK = {"alpha": "α", "delta": "δ", "beta": "β"}
_POWERS = "¹²³⁴⁵⁶⁷⁸⁹"
_UNITS = {"R0": "Ω", "A": "°C⁻¹", "B": "°C⁻²", "C": "°C⁻⁴", "alpha": "°C⁻¹", "delta": "°C", "beta": "°C"}
_BEYOND_K = 2.0  # a bath set to the end of a subrange may settle just outside it
_LONGEST_QR_CODE = 600  # bytes; a larger one is hard for a telephone to read

_ORDINARY = N_("The coefficients were found by ordinary least squares.")
_WEIGHTED = N_("The coefficients were found by least squares, with each point weighted by its uncertainty.")
_EXPLANATIONS = {
    "its90": N_(
        "$W$ = $R$/$R$(TPW) is the thermometer's own resistance ratio, and $W_r$ is the reference function "
        "of the ITS-90 at the same temperature. Each set of coefficients is valid only in its own range and "
        "at its own current. For the best results, measure $R$(TPW) with your own equipment and use that "
        "value."
    ),
    "cvd": N_(
        "$R$ is the resistance at the temperature $t$ on the ITS-90, in °C. The term in $C$ applies below 0 "
        "°C only. The constants $α$, $δ$ and $β$ describe the same curve. It is valid only in the range "
        "stated."
    ),
    "polynomial": N_(
        "$R$ is the resistance at the temperature $t$ on the ITS-90, in °C. The curve is valid only in the "
        "range stated."
    ),
}


def symbol(formula: str) -> Phrase:
    """An equation or a coefficient's name from the engine, with its indices as subscripts."""
    formula = re.sub(r"(?<=[cR])(?=\d)|(?<=W)(?=r)", "_", GREEK.get(formula, formula))
    return say(f"${formula}$")


def explanation(fit: PrintedFit) -> list[Text]:
    """What the symbols of its kind of equation mean, and then what holds for this one alone."""
    above = N_(
        "The term in $d$ applies above the aluminium point only; $W_Al$ is the thermometer's $W$ there."
    )
    return [say(_EXPLANATIONS[fit.kind]), *[say(above)] * ("d" in fit.coefficients)]


def curve_title(fit: PrintedFit) -> Text:
    """The curve's name with its range."""
    if fit.subrange is None:
        return say(N_("{name}, from {low} °C to {high} °C"), name=fit.name, low=fit.low_C, high=fit.high_C)
    return say(
        N_("Subrange {name}, from {low} °C to {high} °C"), name=fit.name, low=fit.low_C, high=fit.high_C
    )


def _unit(fit: PrintedFit, name: str) -> str:
    if fit.kind == "polynomial":
        return "Ω" if name == "c0" else f"Ω °C⁻{_POWERS[int(name[1:]) - 1]}"
    return _UNITS[name] if fit.kind == "cvd" else ""


def _value(value: Decimal) -> Value:
    return value if Decimal("0.1") <= abs(value) < 100_000 else Scientific(value)


def curve_notes(certificate: Certificate, fits: Sequence[PrintedFit]) -> Iterator[Text]:
    """What limits one curve's range, and what a readout needs besides its coefficients."""
    first = fits[0]
    subrange = SUBRANGES.get(first.subrange or "")
    if (
        subrange
        and max(subrange.low_C - float(first.low_C), float(first.high_C) - subrange.high_C) > _BEYOND_K
    ):
        words = N_(
            "The ITS-90 defines this subrange from {low} °C to {high} °C. Its equation was applied beyond "
            "that."
        )
        yield say(words, low=as_given(subrange.low_C), high=as_given(subrange.high_C))
    for t90_C, point in {each.t90_C: each.stands_in_for for each in certificate.points}.items():
        if point and t90_C in (first.low_C, first.high_C):
            words = N_("The range ends at {t} °C, the bath point that replaces the {point:point} point.")
            yield say(words, t=t90_C, point=point)
    departures = [fit.readout_departure_mK for fit in fits if fit.readout_departure_mK is not None]
    if departures:
        words = N_(
            "Below {t} °C a readout uses a4 and b4, so enter them too. With them, it differs from this curve "
            "by up to {difference} mK, which is not included in $U$."
        )
        yield say(words, t=TPW_C, difference=max(departures))


def _table(certificate: Certificate, fits: Sequence[PrintedFit]) -> Table:
    first = fits[0]
    is_its90 = first.kind == "its90"
    rows = [Row([RTPW, "RTPW", *(fit.rtpw_ohm for fit in fits), "Ω"])] if is_its90 else []
    for name in first.coefficients | first.callendar:
        values = [_value((fit.coefficients | fit.callendar)[name]) for fit in fits]
        readout = (
            first.readout_names.get(name, name).upper() if first.kind == "cvd" else first.readout_names[name]
        )
        rows.append(Row([symbol(name), readout, *values, _unit(first, name)], rule=name == "alpha"))
    for index, name in enumerate(first.readout_below):
        below = say(N_("Below {t} °C"), t=TPW_C) if index == 0 else None
        rows.append(
            Row([below, name, *(_value(fit.readout_below[name]) for fit in fits), ""], rule=index == 0)
        )
    columns = [
        Column(say(N_("Coefficient"))),
        Column(say(N_("Name in readouts"))),
        *(Column(at_current(fit.current_mA, say(N_("Value")))) for fit in fits),
        Column(say(N_("Unit"))),
    ]
    return Table(columns, rows, notes=[*explanation(first)[1:], *curve_notes(certificate, fits)])


def _residuals(fits: Sequence[PrintedFit], ratio_note: str, *, named: bool) -> Iterator[Block]:
    # A bath point of a fixed-point job has a residual at the working current only.
    found: dict[tuple[Decimal, str, int], dict[int, Decimal]] = {}
    rows = {}
    for column, fit in enumerate(fits):
        for index, each in enumerate(fit.residuals):
            repeat = sum(
                (other.t90_C, other.point) == (each.t90_C, each.point) for other in fit.residuals[:index]
            )
            found.setdefault((each.t90_C, each.point, repeat), {})[column] = each.residual_mK
            rows[each.t90_C, each.point, repeat] = each
    if not found:
        return
    any_fitted = any(each.fitted for each in rows.values())
    caption = say(N_("Residuals of the fit") if any_fitted else N_("Residuals at the check points"))
    uses = {True: say(N_("Fitted")), False: say(N_("Check point"))}
    notes: list[Text] = [
        say(N_("Δ$t$ is the temperature that the curve gives for the measured resistance, minus $t_90$."))
    ]
    if not all(each.fitted for each in rows.values()):
        notes.append(say(N_("A check point was measured, but not used to find the coefficients.")))
    if ratio_note and fits[0].kind == "its90":
        notes.append(say(ratio_note))
    yield Table(
        [
            Column(say(N_("Point"))),
            T90,
            *(
                Column(
                    at_current(fit.current_mA if len(fits) > 1 else None, say(N_("Residual"))), say("Δ$t$/mK")
                )
                for fit in fits
            ),
            Column(say(N_("Use"))),
        ],
        [
            [
                rows[key].label,
                key[0],
                *(found[key].get(column) for column in range(len(fits))),
                uses[rows[key].fitted],
            ]
            for key in sorted(found)
        ],
        joined(", ", [caption, fits[0].name]) if named else caption,
        notes,
    )


def qr_contents(certificate: Certificate) -> list[str]:
    """Plain lines that any telephone shows. Many curves are spread over several codes."""
    number = certificate.issue.number or "DRAFT"
    head = f"Certificate={number}\nSerial={certificate.job.thermometer.serial.strip()[:60]}"
    head += "\nDEMO" * certificate.letterhead.demonstration
    codes = [head]
    for fit in certificate.fits:
        current = "" if fit.current_mA is None else f" {fit.current_mA:f} mA"
        lines = [f"[{fit.subrange or fit.kind}{current}]", f"t={fit.low_C:f}..{fit.high_C:f} C"]
        lines += [f"RTPW={fit.rtpw_ohm:f}"] if fit.kind == "its90" else []
        named = {
            fit.readout_names[name]: value for name, value in fit.coefficients.items()
        } | fit.readout_below
        lines += [f"{name}={value:E}" if value else f"{name}=0" for name, value in named.items()]
        part = "\n" + "\n".join(lines)
        if codes[-1] != head and len((codes[-1] + part).encode()) > _LONGEST_QR_CODE:
            codes.append(head)
        codes[-1] += part
    return codes


def coefficients(certificate: Certificate) -> Iterator[Block]:
    """Each curve with its equation, coefficients and residuals; and the QR codes."""
    if not certificate.fits:
        return
    lead_in = not certificate.is_short  # in two columns, the text may stand beside the first table
    yield Paragraph(explanation(certificate.fits[0])[0], lead_in=lead_in)
    if any(fit.least_squares for fit in certificate.fits):
        yield Paragraph(say(_WEIGHTED if certificate.job.weighted else _ORDINARY), lead_in=lead_in)
    for fits in certificate.curves():
        outside = any(fit.outside_scope for fit in fits)
        yield Heading(statements.marked(certificate, curve_title(fits[0]), outside), 2)
        yield Formula(symbol(fits[0].equation))
        yield _table(certificate, fits)
        yield from _residuals(
            fits, METHOD_DOCUMENTS[certificate.job.method].residual_note, named=len(certificate.tables) > 1
        )
    caption = N_(
        "This code contains the certificate's number and the coefficients as plain text. Scan it to copy "
        "them without retyping."
    )
    codes = [] if certificate.is_short else qr_contents(certificate)
    for number, content in enumerate(codes, 1):
        counted = say("{caption} ({number}/{count})", caption=say(caption), number=number, count=len(codes))
        yield QrCode(content, counted if len(codes) > 1 else say(caption))


def curve_uncertainty(certificate: Certificate) -> Iterator[Block]:
    """A curve's currents share one uncertainty; where they differ, the larger is shown."""
    yield Paragraph(statements.COVERAGE)
    fits = [max(reversed(curve), key=lambda fit: fit.max_U_mK or 0) for curve in certificate.curves()]
    spreads = [(fit, fit.uncertainty) for fit in fits if fit.uncertainty]
    if not spreads:
        return
    includes = (
        N_(
            "Between the points, $U$ includes the uncertainty of the points, propagated through the fit, and "
            "the largest residual."
        )
        if any(fit.least_squares for fit in fits)
        else N_(
            "Between the points, $U$ includes the uncertainty of the points, propagated through the "
            "equation, and the non-uniqueness of the ITS-90."
        )
    )
    yield Table(
        [
            Column(say(N_("Curve"))),
            Column(say(N_("Lower end")), T90.symbol),
            Column(say(N_("Upper end")), T90.symbol),
            Column(say(N_("Largest uncertainty")), say("$U$/mK")),
            Column(say(N_("Largest uncertainty")), say("$k$")),
        ],
        [
            [
                statements.marked(certificate, fit.name, fit.outside_scope),
                fit.low_C,
                fit.high_C,
                fit.max_U_mK,
                fit.k,
            ]
            for fit, _spread in spreads
        ],
        say(N_("Largest expanded uncertainty of each curve")),
        [say(includes), *scope_notes(certificate, any(fit.outside_scope for fit in fits))],
    )
    measured = [(float(point.t90_C), float(point.U_mK)) for point in certificate.points if point.U_mK]
    series = [
        Series(spread.t90_C, spread.U_mK, "dashed" if index else "line", fit.name)
        for index, (fit, spread) in enumerate(spreads)
    ]
    series.append(
        Series([t for t, _U in measured], [U for _t, U in measured], "points", say(N_("Calibration points")))
    )
    caption = say(N_("Expanded uncertainty against temperature"))
    yield Plot(T90.symbol, say("$U$/mK"), series, caption, from_zero=True)

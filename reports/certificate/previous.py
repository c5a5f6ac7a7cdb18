"""The drift since the previous certificate. It suggests no interval (ISO/IEC 17025:2017, 7.8.4.3)."""

from collections.abc import Iterator

import numpy as np

from engine.history import PreviousCertificate
from reports.certificate.model import Certificate
from reports.certificate.printed_findings import PrintedDrift
from reports.certificate.results import T90
from reports.certificate.statements import stated
from reports.pdf.blocks import Block, Column, Fact, Facts, Plot, Series, Table
from reports.wording import N_
from reports.wording.phrases import Text, Value, joined, say

TITLE = say(N_("Change since the previous certificate"))
ERRORS_CAPTION = say(N_("Error if the previous certificate's coefficients are still used"))
ERROR_MEANING = say(
    N_(
        "The error is the temperature that the previous coefficients and $R$(TPW) give today, minus the "
        "temperature from this calibration."
    )
)
PREVIOUS_RTPW, PRESENT_RTPW = say(N_("Previous $R$(TPW)")), say(N_("Present $R$(TPW)"))
CHANGE, CHANGE_ON_RECEIPT = say(N_("Change of $R$(TPW)")), say(N_("Change of $R$(TPW), as found"))


def identity(previous: PreviousCertificate) -> Value:
    """Its number, issuer and date, as far as they are stated."""
    parts: list[Value | None] = [previous.number.strip(), previous.issuer.strip(), previous.date]
    return stated(joined(", ", [part for part in parts if part]) if any(parts) else None)


def uncertainty_meaning(drift: PrintedDrift) -> Text:
    """Which calibrations the U of a difference covers."""
    return say(
        N_("$U$ of a difference combines the expanded uncertainties of both calibrations.")
        if drift.old_U_known
        else N_("The previous uncertainty is not known, so $U$ of a difference covers this calibration only.")
    )


def _facts(previous: PreviousCertificate, drift: PrintedDrift) -> Iterator[Fact]:
    yield say(N_("Previous certificate")), identity(previous)
    if drift.current_mA is not None:
        yield say(N_("Compared at")), say("{current} mA", current=drift.current_mA)
    if drift.previous_rtpw_ohm and drift.rtpw_ohm:
        yield PREVIOUS_RTPW, say("{R} Ω", R=drift.previous_rtpw_ohm)
        yield PRESENT_RTPW, say("{R} Ω", R=drift.rtpw_ohm)
    if drift.as_found_change_mK is not None:
        yield CHANGE_ON_RECEIPT, say("{change} mK", change=drift.as_found_change_mK)
    if drift.change_mK is not None:
        words = "{change} mK ($U$ = {U} mK)" if drift.U_mK else "{change} mK"
        yield CHANGE, say(words, change=drift.change_mK, U=drift.U_mK)
    yield say(N_("Uncertainty")), uncertainty_meaning(drift)


def _plot(drift: PrintedDrift) -> Plot:
    t_C, error, U = (
        np.array(each) for each in (drift.unrounded.t90_C, drift.unrounded.error_mK, drift.unrounded.U_mK)
    )
    series = [
        Series(t_C, error, "line", say(N_("Error"))),
        Series(t_C, error + U, "dashed", say(N_("Error ± $U$"))),
        Series(t_C, error - U, "dashed"),
    ]
    caption = say(N_("Error of the previous coefficients against temperature"))
    return Plot(T90.symbol, say("$E$/mK"), series, caption, from_zero=True)


def drift_since(certificate: Certificate) -> Iterator[Block]:
    """Printed only on request."""
    previous, drift = certificate.job.thermometer.previous, certificate.printed_drift
    if previous is None or drift is None:
        return
    yield Facts(list(_facts(previous, drift)))
    if drift.rows:
        yield Table(
            [T90, Column(say(N_("Error")), say("$E$/mK")), Column(say(N_("Uncertainty")), say("$U$/mK"))],
            [[row.t90_C, row.error_mK, row.U_mK or "—"] for row in drift.rows],
            ERRORS_CAPTION,
            [ERROR_MEANING],
        )
        yield _plot(drift)

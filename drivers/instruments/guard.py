"""The commands that are never sent, by a driver, a described instrument or the test console.

These are the known ways to alter a calibration, a safety limit or a memory. No list can cover every maker's.
"""

import re
from collections.abc import Iterator

from engine.problems import Problem

# At any depth of a header. CALCulate is not one, and SCALe and SCALar only at the top, on a 3458A.
_CALIBRATION_WORD = re.compile(r"(^|[:*])([AU]?CAL(?!C)|AUTOCAL|SELFCAL|ADJ)|^SCAL(?![A-Z:])")
# Some queries run a calibration and answer with how it went. These only tell what is stored.
_STORED_VALUE_QUERY = re.compile(
    r"(^CAL(NUM|STR)|:(VAL(ID|UE)?|DATE?|DUE|COUNT?|STR(ING)?|TEMP[A-Z]*|SEC[A-Z]*:STATE?"
    r"|(PAR|REF|OFFS|GAIN)[A-Z]*\d*))\?$"
)
_HARMFUL = re.compile(
    r"""
      DIAG|SYST[A-Z]*:(SEC|PASS|PRES|SNUM)               # service, passwords and factory settings
    | CALC[A-Z]*\d*:CONV[A-Z]*:(PAR|COPY)                # a probe's coefficients (1529, 1560)
    | INP[A-Z]*:(RS|PROB[A-Z]*):(ADD|DEL|PAR)            # the libraries of a 1594A or 1595A
    | TEST:LIN                                           # its ratio self-calibration
    | (M?MEM|LOG|DATA|TRAC)\S*:(CLE|DEL|INIT|FORM)       # stored readings
    | \*(SAV|PUD)
    | SOUR[A-Z]*\d*:(PROT|LCON)                          # a Fluke bath's cut-out and its tuning
    | SECURE|MWRITE                                      # a 3458A's security code and its memory
    | OUT_PAR_|ATC_OUT                                   # a circulator's tuning and its sensor's correction
    """,
    re.VERBOSE,
)
# Hart's instruments ignore spaces, and take a word cut short anywhere after its first letters.
_HARMFUL_HART = re.compile(
    r"""
      \*\w+=                                             # each starred setting is a calibration's
    | (R0?|(AL|DE|BE|CO|CUT)\w*|[ABCD]\d*)=              # sensor constants and the cut-out
    | RR\(\d+\)=                                         # a 1590's reference resistors
    | [AD]CLR                                            # clear the log
    """,
    re.VERBOSE,
)


def _headers(parts: list[str]) -> Iterator[str]:
    """Each command's header as it stands, and as SCPI reads it: below the path of the command before."""
    path = ""
    for part in parts:
        written = re.split("[ ,]", re.sub(" *: *", ":", part))[0]
        header = written.lstrip(":")
        yield header
        if not written.startswith("*"):
            whole = header if written.startswith(":") else path + header
            path = whole[: whole.rfind(":") + 1]
            yield whole


def _is_harmful(header: str) -> bool:
    if _CALIBRATION_WORD.search(header):
        return not _STORED_VALUE_QUERY.search(header)
    return bool(_HARMFUL.match(header)) and not header.endswith("?")


def check_harmless(command: str) -> None:
    """Raise unless this is one line of plain ASCII that is not known to do harm."""
    if not (command.isascii() and command.isprintable()):
        raise Problem("instruments.not_plain", command=ascii(command))
    parts = [part.strip() for part in re.split("[;&]", command.upper())]
    harms_a_hart = any(_HARMFUL_HART.match(part.replace(" ", "")) for part in parts)
    if harms_a_hart or any(map(_is_harmful, _headers(parts))):
        raise Problem("instruments.harmful", command=command)

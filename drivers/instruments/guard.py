"""The commands that are never sent, by a driver, a described instrument or the test console.

These are the known ways to alter a calibration or erase a memory. No list can cover every maker's.
"""

import re

from engine.problems import Problem

_HARMFUL = re.compile(
    r"""
      :?CAL(?!C)[A-Z]*\d*(?=[:\s]|$)                     # SCPI CALibration, but not CALCulate
    | :?(DIAG|SYST[A-Z]*:(SEC|PASS|PRES|SNUM))           # service, passwords and factory settings
    | :?CALC[A-Z]*\d*:CONV[A-Z]*:(PAR|COPY)              # a probe's coefficients (1529, 1560)
    | :?INP[A-Z]*:(RS|PROB[A-Z]*):(ADD|DEL|PAR)          # the libraries of a 1594A or 1595A
    | :?TEST:LIN                                         # its ratio self-calibration
    | :?(M?MEM|LOG|DATA|TRAC)\S*:(CLE|DEL|INIT|FORM)     # stored readings
    | \*(SAV|PUD)
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Hart's instruments ignore spaces, and take a word cut short anywhere after its first letters.
_HARMFUL_HART = re.compile(
    r"""
      \*\w+=                                             # each starred setting is a calibration's
    | (R0?|(AL|DE|BE|CO|CUT)\w*|[ABCD]\d*)=              # sensor constants and the cut-out
    | RR\(\d+\)=                                         # a 1590's reference resistors
    | [AD]CLR                                            # clear the log
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Queries that run a calibration and answer with how it went.
_HARMFUL_QUERY = re.compile(r"[:*]?CAL(IBRAT[A-Z]+)?(\?|:ZERO|:ALL)", re.IGNORECASE)


def check_harmless(command: str) -> None:
    """Raise unless this is one line of plain ASCII that is not known to do harm."""
    if not (command.isascii() and command.isprintable()):
        raise Problem("instruments.not_plain", command=ascii(command))
    for part in re.split("[;&]", command):
        header = part.strip()
        is_query = header.partition(" ")[0].endswith("?")
        is_harmful = _HARMFUL.match(header) or _HARMFUL_HART.match(header.replace(" ", ""))
        if (is_harmful and not is_query) or _HARMFUL_QUERY.match(header):
            raise Problem("instruments.harmful", command=command)

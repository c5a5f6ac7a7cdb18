"""Runs every case of the self-test. A case that breaks is a failed case, and the others still run."""

import datetime
import platform
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from importlib import metadata
from pathlib import Path

from engine.problems import Problem
from engine.version import VERSION
from laboratory.validation import extras, functions, published
from reports.validation import Figure, Group, Trial, Validation
from reports.wording import _, describe

_LIBRARIES = (
    "numpy", "scipy", "GTC", "pydantic", "PySide6_Essentials", "reportlab", "pyHanko", "cryptography",
    "openpyxl", "SQLAlchemy", "pyserial", "psycopg", "python-pkcs11", "PyVISA",
)  # fmt: skip


def _installation() -> dict[str, str]:
    versions = []
    for name in _LIBRARIES:
        try:
            versions.append(f"{name} {metadata.version(name)}")
        except metadata.PackageNotFoundError:
            continue
    return {
        "SPRTcal": VERSION,
        _("Computer"): platform.node(),
        _("System"): platform.platform(),
        "Python": platform.python_version(),
        _("Libraries"): ", ".join(versions),
    }


def _group(title: str, cases: Callable[[], Iterable[Figure | Trial]]) -> Group:
    found: list[Figure | Trial] = []
    try:
        found.extend(cases())
    except Exception as error:
        seen = describe(error) if isinstance(error, Problem) else ascii(error)
        found.append(Trial(_("The cases could not be completed"), False, seen[:400]))
    figures = [each for each in found if isinstance(each, Figure)]
    return Group(title, figures, [each for each in found if isinstance(each, Trial)])


def validate(
    folder: Path, window: Callable[[], Trial], progress: Callable[[int, int], object] | None = None
) -> Validation:
    """Makes a demonstration laboratory in the empty `folder`. `window` is tried last, and may open it."""
    afterwards = ExitStack()
    plan: list[tuple[str, Callable[[], Iterable[Figure | Trial]]]] = [
        (_("ITS-90, table 1 (Metrologia 27, 3, 1990)"), published.its90),
        (_("Comparison: CEM procedure TH-005, annex II"), published.th005),
        (_("Fixed points: Bohórquez, Hernández and Castro, Revista EIA 20(39), 2023"), published.inm_article),
        (_("Least squares: Sánchez, INM of Colombia, 2015"), published.inm_note),
        (_("IEC 60751, and table G.2 of JCGM 100"), published.iec_and_gum),
        (_("Editions of the methods, on the TH-005 example"), published.editions),
        (_("Documents and records"), lambda: functions.documents(folder, afterwards)),
        (_("Instruments"), functions.bridge),
        *([(_("PostgreSQL, tokens and VISA"), extras.libraries)] if extras.installed() else []),
        (_("Window"), lambda: [window()]),
    ]
    groups: list[Group] = []
    with afterwards:
        for title, cases in plan:
            if progress:
                progress(len(groups), len(plan))
            groups.append(_group(title, cases))
    return Validation(datetime.datetime.now().astimezone(), _installation(), groups)

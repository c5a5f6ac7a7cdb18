"""Where an import starts: a file or pasted text is opened in the import dialog."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from drivers.files.logs import Log
from drivers.files.readings.importing import Imported
from drivers.files.source import LOG_LIMIT_MB, SourceFile, read_source
from engine.job import Job
from gui.importing.dialog import ImportDialog
from gui.importing.format_bar import Mappings
from gui.importing.outcome import Reused, wait_for_file
from gui.kit.files import choose_file
from gui.kit.notices import showing_problems
from gui.kit.tasks import Cancelled
from reports.wording import _

PATTERNS = "*.csv *.tsv *.txt *.dat *.log *.lvm *.tbl *.xlsx *.xlsm *.xls *.ods"


def _source(parent: QWidget | None, title: str, path: Path | None) -> SourceFile | None:
    if chosen := path or choose_file(parent, title, PATTERNS):
        with showing_problems(parent):
            return wait_for_file(parent, partial(read_source, chosen, LOG_LIMIT_MB))
    return None


def _accepted(dialog: ImportDialog) -> bool:
    try:
        dialog.start()
        return bool(dialog.exec())
    except Cancelled:
        return False
    finally:
        dialog.deleteLater()


def import_readings(
    parent: QWidget | None,
    job: Job,
    *,
    path: Path | None = None,
    text: str | None = None,
    mappings: Mappings,
    reused: Reused | None = None,
) -> Imported | None:
    """New readings for a job, from pasted text, from a file, or from one that is asked for."""
    if text is None:
        source = _source(parent, _("Import readings"), path)
    else:
        source = SourceFile(_("pasted.txt"), text.encode("utf-8", "replace"))
    dialog = source and ImportDialog(parent, source, job, mappings, reused=reused)
    return dialog.imported if dialog and _accepted(dialog) else None


def import_logs(
    parent: QWidget | None,
    path: Path | None = None,
    mappings: Mappings | None = None,
    *,
    several: bool = True,
) -> list[Log] | None:
    """Each thermometer's channel of a log, in degrees Celsius or in ohms."""
    source = _source(parent, _("Import a log"), path)
    dialog = source and ImportDialog(parent, source, None, mappings, several=several)
    return dialog.preview.logs if dialog and _accepted(dialog) else None


def import_log(
    parent: QWidget | None, path: Path | None = None, mappings: Mappings | None = None
) -> Log | None:
    """One channel of a log, in ohms or in degrees Celsius."""
    logs = import_logs(parent, path, mappings, several=False)
    return logs[0] if logs else None

"""Where an import starts: a file or pasted text is opened in the import dialog."""

from gui.importing.dialog import import_log as import_log
from gui.importing.dialog import import_logs as import_logs

"""Where the frozen program starts."""

import os
import sys

from cli.main import main
from laboratory.workers import serve_if_worker

serve_if_worker()

# PyInstaller points these at our own folder. A PDF viewer that we open must not load our Qt.
for variable in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH", "QML2_IMPORT_PATH"):
    os.environ.pop(variable, None)
if "LD_LIBRARY_PATH_ORIG" in os.environ:
    os.environ["LD_LIBRARY_PATH"] = os.environ.pop("LD_LIBRARY_PATH_ORIG")
# A worker must then set them for itself, which PyInstaller does only for a program that starts afresh.
os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"

sys.exit(main())

"""What an installer leaves out of the libraries.

Qt is kept by a list, because its wheel also holds modules and tools that are only under the GPL.
"""

import re
from fnmatch import fnmatchcase
from pathlib import PurePath

# pyqtgraph imports the two OpenGL modules. On Linux, Qt itself links DBus and XcbQpa.
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets", "DBus", "XcbQpa")
_QT_MODULE = re.compile(r"(?:lib)?Qt6?(\w+)\.(?:abi3\.so|so\.6|dll|pyd)")
_QT_PLUGINS = (
    "qwindows", "qxcb", "qoffscreen", "qmodernwindowsstyle", "qxdgdesktopportal",
    "qsvg", "qsvgicon", "qjpeg", "qgif", "qico", "cupsprintersupport",
    "composeplatforminputcontextplugin", "ibusplatforminputcontextplugin",  # these type á and ñ
)  # fmt: skip
_QT_OTHER_FILES = (
    "__init__.py", "_config.py", "_git_pyside_version.py", "support/__init__.py", "support/deprecated.py",
    "pyside6.abi3.dll", "libpyside6.abi3.so*", "msvcp140*.dll", "vcruntime140*.dll", "Qt/lib/libicu*",
    "*translations/qtbase_es.qm",
)  # fmt: skip
_UNUSED = (
    "bin/*", "*/tests/*", "pyqtgraph/examples/*", "*.pyi", "*.pyx", "*.pxd", "*.c", "*.h", "*.lib", "*.a",
    "reportlab/fonts/DarkGarden*",  # a font under the GPL
)  # fmt: skip


def _qt_needs(path: PurePath) -> bool:
    if "plugins" in path.parts:
        return path.stem.removeprefix("lib") in _QT_PLUGINS
    if module := _QT_MODULE.fullmatch(path.name):
        return module[1] in QT_MODULES
    return any(fnmatchcase(path.as_posix(), pattern) for pattern in _QT_OTHER_FILES)


def is_shipped(path: PurePath) -> bool:
    """`path` is relative to the folder that the libraries were installed in."""
    if path.parts[0] == "PySide6":
        return _qt_needs(path.relative_to("PySide6"))
    if path.parts[0].endswith(".dist-info"):
        return True
    return not any(fnmatchcase(path.as_posix(), pattern) for pattern in _UNUSED)

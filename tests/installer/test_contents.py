import re
from pathlib import PurePosixPath

import pytest

from installer.licences import python_libraries, write_licences
from installer.linux import own_contents
from installer.payload import Payload
from installer.pruning import QT_MODULES, is_shipped
from tests.support import ROOT


def test_every_qt_module_that_the_program_imports_is_shipped():
    sources = [path for package in ("gui", "cli") for path in (ROOT / package).rglob("*.py")]
    imported = {name for path in sources for name in re.findall(r"PySide6\.Qt(\w+)", path.read_text("utf-8"))}
    assert {"Widgets"} <= imported <= set(QT_MODULES)


@pytest.mark.parametrize(
    "path",
    [
        "PySide6/Qt6PrintSupport.dll",
        "PySide6/QtSvg.abi3.so",
        "PySide6/plugins/iconengines/qsvgicon.dll",
        "PySide6/Qt/plugins/imageformats/libqsvg.so",
        "PySide6/translations/qtbase_es.qm",
        "PySide6/Qt/translations/qtbase_es.qm",
        "serial/urlhandler/protocol_socket.py",
        "numpy/testing/__init__.py",
        "numpy-2.4.6.dist-info/licenses/numpy/tests/LICENSE.c",
    ],
)
def test_what_the_program_needs_is_shipped(path):
    assert is_shipped(PurePosixPath(path))


@pytest.mark.parametrize(
    "path",
    [
        "PySide6/Qt6QuickTimeline.dll",
        "PySide6/Qt/lib/libQt6WaylandCompositor.so.6",
        "PySide6/plugins/platforminputcontexts/qtvirtualkeyboardplugin.dll",
        "PySide6/Qt/plugins/platforms/libqvnc.so",
        "PySide6/designer.exe",
        "reportlab/fonts/DarkGardenMK.pfb",
    ],
)
def test_what_is_only_under_the_gpl_is_left_out(path):
    assert not is_shipped(PurePosixPath(path))


def test_every_module_is_frozen_and_migrations_also_stay_files():
    migration, words = "laboratory/storage/migrations/env.py", "reports/wording/es/sprtcal.po"
    modules, on_disk = own_contents(
        ("cli/__init__.py", "cli/demo.py", migration, words, "a.dist-info/RECORD")
    )
    assert modules == ["cli", "cli.demo", "laboratory.storage.migrations.env"]
    assert on_disk == [migration, words]


def listed(folder, fields, text="The terms."):
    info = folder / "example-2.0.dist-info"
    (info / "licenses").mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.4\nName: example\nVersion: 2.0\n{fields}\n", "utf-8")
    (info / "RECORD").write_text(f"{info.name}/licenses/TERMS,,\n", "utf-8")
    if text:
        (info / "licenses" / "TERMS").write_text(text, "utf-8")
    listing = write_licences(Payload(folder, (), "1.0.0", "abc"), python_libraries(folder), folder / "out")
    return listing.read_text("utf-8").splitlines()[-1]


@pytest.mark.parametrize(
    ("fields", "licence"),
    [
        ("License-Expression: MIT", "MIT"),
        ("License: LGPL-3.0-only OR GPL-2.0-only OR GPL-3.0-only", "LGPL-3.0-only"),
        ("License: A whole\n  text\nClassifier: License :: OSI Approved :: BSD License", "BSD License"),
    ],
)
def test_a_library_is_listed_with_its_licence_and_its_text(fields, licence, tmp_path):
    assert listed(tmp_path, fields) == f"example 2.0: {licence}"
    assert (tmp_path / "out/licences/example/TERMS").read_text("utf-8") == "The terms."


@pytest.mark.parametrize(
    ("fields", "text", "reason"),
    [
        ("License-Expression: GPL-3.0-or-later", "The terms.", "under the GPL"),
        ("License-Expression: MIT AND AGPL-3.0-only", "The terms.", "under the GPL"),
        ("Summary: nothing", "The terms.", "does not name"),
        ("License-Expression: MIT", "", "no licence text"),
    ],
)
def test_the_build_stops_at_a_library_that_cannot_be_bundled(fields, text, reason, tmp_path):
    with pytest.raises(SystemExit, match=reason):
        listed(tmp_path, fields, text)

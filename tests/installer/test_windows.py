import zipfile

import pytest

from installer.nsis.search_path import including, without
from installer.runtime import unpack_runtime
from installer.windows import removals

BIN = r"C:\Program Files\SPRTcal\bin"


@pytest.mark.parametrize("path", ["", r"%SystemRoot%;C:\a", r"C:\a;;C:\b;", BIN + "2", r"C:\Año;" * 2000])
def test_the_path_gains_the_folder_once_and_is_given_back_unchanged(path):
    changed = including(path, BIN)
    assert changed.startswith(path)
    assert changed.split(";")[-1] == BIN
    assert including(changed, BIN) == changed
    assert without(changed, BIN) == path


def test_the_folder_is_recognised_however_it_is_spelt():
    assert without(rf'C:\a;"{BIN.upper()}\";C:\b', BIN) == r"C:\a;C:\b"


def test_the_uninstaller_names_each_file_and_removes_inner_folders_first(tmp_path):
    (tmp_path / "lib" / "inner").mkdir(parents=True)
    (tmp_path / "lib" / "inner" / "a$0.py").touch()
    assert list(removals(tmp_path)) == [
        r'Delete "$INSTDIR\lib\inner\a$$0.py"',
        r'RMDir "$INSTDIR\lib\inner"',
        r'RMDir "$INSTDIR\lib"',
    ]


def embeddable_zip(folder, stem="python311", machine=b"\x64\x86"):
    with zipfile.ZipFile(folder / "embed.zip", "w") as archive:
        archive.writestr(f"{stem}.dll", b"MZ PE\0\0" + machine + b"\x003.11.9\0")
        archive.writestr(f"{stem}._pth", "#import site")
        archive.writestr("LICENSE.txt", "The terms.")
    return folder / "embed.zip"


def test_the_runtime_looks_only_in_our_own_folders(tmp_path):
    python = unpack_runtime(embeddable_zip(tmp_path), tmp_path / "runtime")
    assert python.version.startswith("3.11.9 (from embed.zip, SHA-256 ")
    assert (tmp_path / "runtime/python311._pth").read_text("ascii").split() == [
        "python311.zip",
        ".",
        r"..\lib",
    ]


@pytest.mark.parametrize("wrong", [{"stem": "python312"}, {"machine": b"\x4c\x01"}])
def test_a_runtime_of_another_version_or_processor_is_refused(wrong, tmp_path):
    with pytest.raises(SystemExit, match="embed-amd64"):
        unpack_runtime(embeddable_zip(tmp_path, **wrong), tmp_path / "runtime")

from pathlib import Path

import pytest

from drivers import renaming
from drivers.renaming import replace_file


@pytest.fixture
def files(tmp_path):
    (tmp_path / "new").write_text("new")
    (tmp_path / "old").write_text("old")
    return tmp_path / "new", tmp_path / "old"


def hold(monkeypatch, seconds, winerror):
    """Fail as Windows does until so much time has been waited. Returns the waits."""
    waits, replace = [], Path.replace

    def held(source, target):
        if sum(waits) < seconds:
            error = PermissionError(13, "The file is being used by another process")
            error.winerror = winerror
            raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(renaming.time, "sleep", waits.append)
    return waits


@pytest.mark.parametrize("winerror", [5, 32, 33])
def test_a_file_that_a_virus_scanner_holds_for_two_seconds_is_replaced(files, monkeypatch, winerror):
    hold(monkeypatch, 2.0, winerror)
    replace_file(*files)
    assert files[1].read_text() == "new" and not files[0].exists()


def test_a_file_that_stays_held_is_reported_and_both_files_remain(files, monkeypatch):
    waits = hold(monkeypatch, 60.0, 32)
    with pytest.raises(PermissionError):
        replace_file(*files)
    assert [file.read_text() for file in files] == ["new", "old"] and sum(waits) < 5


def test_any_other_failure_is_raised_without_waiting(files, monkeypatch):
    waits = hold(monkeypatch, 1.0, None)
    with pytest.raises(PermissionError):
        replace_file(*files)
    assert not waits

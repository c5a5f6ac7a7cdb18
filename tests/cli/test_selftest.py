import subprocess
import sys

import pytest

from cli.main import main
from engine import scale
from laboratory.validation import extras, functions, published
from tests.support import require_program


def test_it_passes_and_reports_each_case(qapp, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SPRTCAL_HOME", str(tmp_path / "home"))
    report = tmp_path / "validation.pdf"
    assert main(["selftest", "--report", str(report)]) == 0
    assert "cases passed" in capsys.readouterr().out
    command = [require_program("pdftotext"), "-layout", report, "-"]
    text = " ".join(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split())
    for words in ("Wr(In) 1.609 801 85", "a and b swapped", "Altered after signing", "Approved by", "numpy"):
        assert words in text
    assert "FAILED" not in text
    assert list((tmp_path / "home/evidence").iterdir()) == []


def altered(monkeypatch, name, index, change):
    constants = list(getattr(scale, name))
    constants[index] += change
    monkeypatch.setattr(scale, name, tuple(constants))


def test_it_fails_when_one_its90_constant_is_altered(qapp, monkeypatch, tmp_path, capsys):
    altered(monkeypatch, "C", 2, 1e-7)
    assert main(["selftest", "--report", str(tmp_path / "validation.pdf")]) == 1
    assert "[FAILED] ITS-90" in capsys.readouterr().out
    assert (tmp_path / "validation.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("name", "change"), [("A", 1e-6), ("B", 1e-5), ("C", 1e-7), ("D", 1e-3)])
def test_every_constant_is_watched(name, change, monkeypatch):
    for index in range(len(getattr(scale, name))):
        with monkeypatch.context() as patch:
            altered(patch, name, index, change)
            assert not all(figure.passed for figure in published.its90()), f"{name}{index}"


def test_a_case_that_breaks_is_a_failed_case(qapp, monkeypatch, capsys):
    def broken():
        raise OSError("no loopback")

    monkeypatch.setattr(functions, "read_simulated_microk", broken)
    assert main(["selftest"]) == 1
    assert "no loopback" in capsys.readouterr().out


def test_an_installed_library_that_does_not_load_is_a_failed_case(monkeypatch):
    assert [trial.passed for trial in extras.libraries()] == [True, True, True]
    monkeypatch.setitem(sys.modules, "psycopg", None)
    assert [trial.passed for trial in extras.libraries()] == [False, True, True]

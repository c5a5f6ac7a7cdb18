"""`sprtcal import` and `sprtcal export`."""

import openpyxl
import pytest

from cli.main import main
from tests.laboratories import demonstration


@pytest.fixture
def run(tmp_path, capsys):
    demonstration(tmp_path / "lab").close()

    def running(*words):
        status = main([*map(str, words), "--lab", str(tmp_path / "lab")])
        return status, *capsys.readouterr()

    return running


def test_a_list_comes_in_whole_or_not_at_all_and_goes_out_again(run, tmp_path):
    path, workbook = tmp_path / "list.csv", tmp_path / "out.xlsx"
    path.write_text("Customer,City\nMade-up Dairy,Example City\n,Nowhere\n")
    status, _out, err = run("import", "customers", path)
    assert status == 2 and f"{path}, line 3" in err and "Nothing was imported" in err
    assert "Made-up Dairy: New." in run("import", "customers", path, "--skip-line", "3", "--preview")[1]
    assert "Rows imported: 1." in run("import", "customers", path, "--skip-line", "3")[1]
    assert run("export", "customers", workbook)[0] == 0
    assert [row[:2] for row in openpyxl.load_workbook(workbook).active.values][1:] == [
        ("Made-up Dairy", "Example City")
    ]
    assert "Rows imported: 0." in run("import", "customers", workbook)[1]


def test_what_is_refused(run, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Code,Kind\nB,Bridge\n")
    assert run("import", "equipment", path, "--user", "auditor")[0] == 1
    assert run("import", "equipment", tmp_path / "missing.csv")[0] == 2
    assert run("export", "equipment", path)[0] == 2
    assert path.read_text().startswith("Code")

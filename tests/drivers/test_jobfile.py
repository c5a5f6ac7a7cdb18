import shutil

import pytest

from drivers.files.options import ImportOptions
from drivers.files.preview import preview, saved_mapping
from drivers.files.source import read_source
from drivers.jobfile import load_job, save_job
from engine.problems import Problem
from reports.wording import describe
from tests.support import EXAMPLES, example_job

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/job.toml"))


@pytest.fixture
def path(tmp_path):
    shutil.copytree(EXAMPLES / "th005-comparison", tmp_path / "job")
    return tmp_path / "job" / "job.toml"


def edit(path, old, new):
    """Change the last place that has `old`, and give its line."""
    before, _old, after = path.read_text("utf-8").rpartition(old)
    path.write_text(before + new + after, "utf-8")
    return before.count("\n") + 1


def fault(path):
    with pytest.raises(Problem) as raised:
        load_job(path)
    assert describe(raised.value).startswith(str(path))
    return raised.value


@pytest.mark.parametrize("suffix", [".toml", ".json"])
@pytest.mark.parametrize("name", NAMES)
def test_a_saved_job_loads_the_same(tmp_path, name, suffix):
    save_job(example_job(name), tmp_path / f"job{suffix}")
    assert load_job(tmp_path / f"job{suffix}").job == example_job(name)


def test_the_original_files_come_with_the_job(path):
    files = [path, path.with_name("readings.csv")]
    assert [(each.name, each.content) for each in load_job(path).sources] == [
        (f.name, f.read_bytes()) for f in files
    ]


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-8", "\r")]
)
def test_notepads_encodings_and_line_ends_are_read(path, encoding, end):
    edit(path, "Example Customer S.A.", "Compañía Ω")
    path.write_bytes(path.read_text("utf-8").replace("\n", end).encode(encoding))
    assert load_job(path).job.customer.name == "Compañía Ω"


def test_a_code_page_is_not_guessed_for_a_customers_name(path):
    line = edit(path, "Example Customer S.A.", "Compañía")
    path.write_bytes(path.read_text("utf-8").encode("cp1252"))
    assert (fault(path).code, fault(path).place.line) == ("files.wrong_encoding", line)


@pytest.mark.parametrize(
    ("old", "new", "code", "key"),
    [
        ("drift_mK = {", "drift_mk = {", "job.unknown_key", "references.1.drift_mk"),
        ("U = 30", "U = -30", "job.too_small", "references.1.calibration_mK.U"),
        ("resolution = 1e-6", "resolution = nan", "job.not_finite", "bridge.resolution"),
        ("[bath]", "[baht]", "job.unknown_key", "baht"),
        ("readings.csv", "lost.csv", "files.no_readings_file", "readings"),
        ("calibrated_at_C = 23.0", "calibrated_at_C = 23,0", "files.toml_decimal_comma", ""),
        ('"Pt100"', "“Pt100”", "files.toml_curly_quotes", ""),
        ('"readings.csv"', '"C:\\Users\\readings.csv"', "files.toml_backslash", ""),
        ("2026-03-09", "09/03/2026", "files.toml_date", ""),
        ("format = 1", "format =\u00a01", "files.toml_odd_space", ""),
        ('"Pt100"', "Pt100", "files.toml_syntax", ""),
        ('serial = "TH-005"', 'model = "TH-005"', "files.given_twice", ""),
    ],
)
def test_a_slip_is_told_with_its_line(path, old, new, code, key):
    line = edit(path, old, new)
    problem = fault(path)
    assert (problem.code, problem.place.line, problem.place.key) == (code, line, key)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "files.empty"),
        (b"%PDF-1.7", "files.not_a_job"),
        (b"point,ratio\nTPW,1\n", "files.not_a_job"),
        (b"a = " + b"[" * 5000, "files.not_a_job"),
        (b'{"method": "comparison",}', "files.json_syntax"),
        (b'{"degree": 1, "degree": 2}', "files.given_twice"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_other_files_are_refused(path, content, code):
    path.write_bytes(content)
    assert fault(path).code == code


def test_a_missing_file_or_a_folder_is_named(path):
    assert fault(path.with_name("none.toml")).code == "files.not_found"
    assert fault(path.parent).code == "files.is_a_folder"


def test_a_file_that_cannot_be_opened_is_named(path, monkeypatch):
    def locked(*_arguments):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(type(path), "open", locked)
    assert "Permission denied" in describe(fault(path))


def test_a_later_problem_is_placed_in_the_right_file(path):
    line = edit(path, 'id = "P2"', 'id = "P2"')
    loaded, readings = load_job(path), str(path.with_name("readings.csv"))

    def placed(**place):
        found = loaded.locate(Problem("job.missing").at(**place)).place
        return found.file, found.line

    assert placed(reading=3) == placed(key="readings.3.ratio") == (readings, 5)
    assert placed(key="readings") == (readings, None)
    assert placed(key="references.1.id") == (str(path), line)
    assert placed(key="references.1.rtpw_ohm") == (str(path), line - 1)
    assert placed() == (str(path), None)


@pytest.mark.parametrize(
    "readings",
    [
        'readings = [\n{ point = "TPW" },\n# a comment\n{ point = "In" },\n]',
        '[[readings]]\npoint = "TPW"\n\n[[readings]]\npoint = "In"',
    ],
)
def test_a_reading_written_in_the_job_is_placed_there(path, readings):
    path.write_text(readings, "utf-8")
    assert load_job(path).locate(Problem("job.missing").at(reading=1)).place.line == 4


def test_a_failed_save_is_a_problem(tmp_path):
    with pytest.raises(Problem, match="unwritable"):
        save_job(example_job("inm-in-sn"), tmp_path / "no such folder" / "job.toml")


@pytest.mark.parametrize(
    ("start", "repeated", "count", "end", "code"),
    [
        ("format = 1\n", "a.", 50_000, "a = 1", "key_too_long"),
        ("[", '"a" . ', 50_000, "a]", "key_too_long"),
        ("x = { ", "'a'.", 50_000, "a = 1 }", "key_too_long"),
        ("format = 1\n", "# made up\n", 900_000, "", "job_too_large"),
        ("{", " ", 50_000_000, "}", "job_too_large"),
        ('{"companions": [{"hysteresis_cycles": [', "{},", 100_000, "{}]}]}", "too_many_values"),
        ('{"readings": [', "{},", 300_000, "{}]}", "too_many_rows"),
        ('{"readings": [', "[],", 600_000, "{}]}", "too_many_values"),
        ('{"readings": [', "0,", 5_000_000, "{}]}", "too_many_values"),
    ],
)
def test_a_file_beyond_the_limits_is_refused(tmp_path, start, repeated, count, end, code):
    path = tmp_path / "job.toml"
    path.write_text(start + repeated * count + end, "utf-8")
    with pytest.raises(Problem) as raised:
        load_job(path)
    assert (raised.value.code, raised.value.place.file) == (f"files.{code}", str(path))


def test_a_saved_mapping_is_applied_unless_an_option_is_given(tmp_path):
    job, table = EXAMPLES / "inm-least-squares" / "job.toml", tmp_path / "pairs.csv"
    table.write_text("t90_C,Left ohm,Right ohm\n0.01,25.1,25.5\n231.928,47.51,48.26\n419.527,64.47,65.5\n")
    chosen = ImportOptions(column={"2": "ignore"})
    plain = preview(read_source(table, 1), ImportOptions(), example_job("inm-least-squares"), is_log=False)
    mappings = {"Bench 2": saved_mapping(chosen, plain)}
    loaded = load_job(job, table, mappings=mappings)
    assert [each.resistance_ohm for each in loaded.job.readings] == [25.5, 48.26, 65.5]
    assert "“Bench 2” was applied" in describe(loaded.notes[0])
    other = load_job(job, table, ImportOptions(column={"3": "ignore"}), mappings)
    assert other.job.readings[0].resistance_ohm == 25.1


def test_a_very_long_key_is_named_by_its_beginning(tmp_path):
    path = tmp_path / "job.json"
    path.write_text('{"' + "k" * 100_000 + '": 1}', "utf-8")
    with pytest.raises(Problem, match="unknown_key") as raised:
        load_job(path)
    assert (raised.value.message.values["unknown"], raised.value.place.key) == ("k" * 60, "k" * 60)

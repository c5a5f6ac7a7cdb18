from drivers.jobfile import load_job
from installer.computers import processor_times_s
from installer.trial import write_run


def test_each_process_of_the_program_counts_once_with_its_last_time():
    # The fields are those of proc(5): the 14th is the user's time, and the 15th the system's.
    samples = """\
9 (python.exe) R 1 1 1 0 -1 4194304 500 0 0 0 20 5 0 0 20 0 1 0
8 (wineserver) S 1 1 1 0 -1 4194304 500 0 0 0 900 900 0 0 20 0 1 0
10 (python.exe) R 1 1 1 0 -1 4194304 500 0 0 0 700 50 0 0 20 0 1 0
9 (python.exe) S 1 1 1 0 -1 4194304 500 0 0 0 200 25 700 50 20 0 1 0
10 (python.exe) R 1 1 1 0 -1 4194304 500 0 0 0 7"""
    assert processor_times_s(samples, "python.exe") == [2.25, 7.5]


def test_the_trials_run_has_readings_for_each_thermometer(tmp_path):
    write_run(tmp_path / "run", 3)
    job = load_job(tmp_path / "run" / "job.toml").job
    assert [each.thermometer.serial for each in job.companions] == ["MADE-UP-1", "MADE-UP-2"]
    assert {each.thermometer for each in job.readings} == {"unit", "MADE-UP-1", "MADE-UP-2"}

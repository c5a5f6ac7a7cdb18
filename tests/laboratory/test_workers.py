import os
import sys

import pytest

from engine.problems import Problem
from laboratory import workers
from laboratory.access.number_pattern import check_pattern
from laboratory.workers import Workers


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(workers, "worker_count", lambda: 2)


def test_work_is_done_elsewhere_and_a_problem_comes_back_whole():
    with Workers() as pool:
        assert pool.submit(os.getpid)() != os.getpid()
        with pytest.raises(Problem) as raised:
            pool.submit(check_pattern, "{day}")()
        assert raised.value.message.values["pattern"] == "{day}"
        assert pool.submit(print, "stray output")() is None
        assert pool.submit(divmod, 7, 2)() == (3, 1)


def test_work_is_done_here_if_no_worker_starts(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    with Workers() as pool:
        assert pool.submit(os.getpid)() == os.getpid()

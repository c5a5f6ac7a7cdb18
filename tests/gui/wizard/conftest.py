import pytest

from engine.job import Job
from gui.context import Context
from gui.wizard.wizard import Wizard
from tests.gui.wizard.user import User
from tests.laboratories import demonstration, empty_laboratory


@pytest.fixture
def lab(tmp_path):
    with empty_laboratory(tmp_path / "laboratory") as opened:
        yield opened


@pytest.fixture
def demo(tmp_path):
    with demonstration(tmp_path / "demonstration") as opened:
        yield opened


@pytest.fixture
def sit_down(qtbot):
    """Open the wizard on a stored job's id, or on a new job."""

    def open_wizard(lab, job=None):
        job_id = job if isinstance(job, int) else lab.jobs.intake(job or Job()).id
        wizard = Wizard(Context(lab), job_id)
        qtbot.addWidget(wizard)
        wizard.resize(1366, 640)
        with qtbot.waitActive(wizard):
            wizard.show()
            wizard.activateWindow()
        return User(qtbot, wizard)

    return open_wizard

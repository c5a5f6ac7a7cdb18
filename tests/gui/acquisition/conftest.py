from contextlib import nullcontext

import pytest

from drivers.acquisition import recovery
from drivers.acquisition.setup import Rules
from gui.acquisition import panel as panel_module
from gui.acquisition import simulation
from gui.acquisition.commissioning import Register
from gui.acquisition.panel import AcquisitionPanel

PATIENCE_MS = 120_000


@pytest.fixture(autouse=True)
def flat_out(monkeypatch):
    monkeypatch.setattr(simulation, "DEMONSTRATION_SPEED", None)
    monkeypatch.setattr(panel_module, "keep_awake", lambda: nullcontext(True))
    monkeypatch.setattr(recovery, "_RETRY_S", 0.05)


class Host:
    """Stands for the wizard: it holds the job, and may refuse to store readings."""

    def __init__(self, job, folder):
        self.job, self.folder, self.refusal = job, folder, None
        self.settings = {"rules": Rules(readings_per_current=3).as_data()}
        self.panels, self.meters, self.checks = [], {"BRIDGE": "BRIDGE microK"}, []

    def save(self, job):
        if self.refusal:
            raise self.refusal
        self.job = job

    def open(self, demonstration=True):
        self.panels.append(
            AcquisitionPanel(
                lambda: self.job,
                self.save,
                settings=self.settings,
                folder=self.folder,
                demonstration=demonstration,
                register=Register(lambda: self.meters, lambda *check: self.checks.append(check)),
            )
        )
        self.panels[-1].show()
        return self.panels[-1]


@pytest.fixture
def host_of(qtbot, tmp_path):
    hosts = []
    yield lambda job: hosts.append(Host(job, tmp_path / "journal")) or hosts[-1]
    for panel in (panel for host in hosts for panel in host.panels):
        panel.shutdown()
        panel.close()
        panel.deleteLater()


def attend(qtbot, panel, until=None):
    """Press the first button of each question, until the run ends or `until` holds."""

    def done():
        if until and until():
            return True
        if panel.question.buttons:
            panel.question.buttons[0].click()
        return not panel.busy

    qtbot.waitUntil(done, timeout=PATIENCE_MS)

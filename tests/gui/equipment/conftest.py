import pytest


@pytest.fixture(autouse=True)
def patient_register(monkeypatch):
    """However slow the machine, the register's list is there when its page is shown."""
    monkeypatch.setattr("gui.equipment.register.PATIENCE_S", 120)

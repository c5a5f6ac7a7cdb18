import pytest

from gui.context import Context
from gui.kit.theme import apply_theme


@pytest.fixture(scope="session", autouse=True)
def themed(qapp):
    apply_theme("light")


@pytest.fixture
def make_context():
    return Context

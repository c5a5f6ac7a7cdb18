import os

import pytest
from hypothesis import HealthCheck, settings

from reports.wording import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["SPRTCAL_LANGUAGE"] = "en"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """No test sees the user's own laboratory or language."""
    monkeypatch.setenv("SPRTCAL_HOME", str(tmp_path_factory.mktemp("home")))
    set_language("en")

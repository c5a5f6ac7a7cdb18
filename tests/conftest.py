import atexit
import os
import shutil
import tempfile

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from reports.wording import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["SPRTCAL_LANGUAGE"] = "en"
# Fixtures of a module or a session run before `own_home`, and must not see the user's folder either.
os.environ["SPRTCAL_HOME"] = tempfile.mkdtemp(prefix="sprtcal-home-")
atexit.register(shutil.rmtree, os.environ["SPRTCAL_HOME"], ignore_errors=True)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Hypothesis also draws the literals of whichever modules are loaded, so the tests' order would count.
providers.is_local_module_file = lambda _path: False


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """No test sees the user's own laboratory or language."""
    monkeypatch.setenv("SPRTCAL_HOME", str(tmp_path_factory.mktemp("home")))
    set_language("en")

import pytest

from reports.signing.signatures import sign
from tests.keys import key
from tests.reports.signing.documents import sealed_document
from tests.reports.signing.stamp_server import stamp_server


@pytest.fixture(scope="session")
def sealed():
    return sealed_document("technician", "signer")


@pytest.fixture(scope="session")
def signed_once(sealed):
    return sign(sealed, "technician", key("Demo technician"))


@pytest.fixture(scope="session")
def signed(signed_once):
    return sign(signed_once, "signer", key())


@pytest.fixture
def server(tmp_path):
    with stamp_server(tmp_path) as running:
        yield running

"""Keys from an authority, as the window offers them."""

import pytest

from engine.problems import Problem
from gui.kit.tasks import Cancelled
from gui.settings import keys
from reports.signing import tokens
from reports.signing.certificates import key_info
from reports.signing.model import WINDOWS_STORE, Token
from tests.reports.signing import authority


def test_a_key_without_non_repudiation_is_added_only_after_the_warning(qtbot, tmp_path, monkeypatch):
    shown, answers = [], iter([False, True])
    monkeypatch.setattr(
        keys, "confirm", lambda parent, title, text, accept: shown.append(text) or next(answers)
    )
    path = tmp_path / "key.p12"
    path.write_bytes(authority.key_file(authority.issue("Bought key", usages=("digital_signature",))))
    form = keys.KeyForm()
    form.way.choose("file")
    form.fields["file"].set_value(path)
    form.fields["password"].set_value("bought")
    with pytest.raises(Cancelled):
        form.checked()
    assert callable(form.checked())
    assert ["but not non-repudiation" in text for text in shown] == [True, True]


def test_windows_offers_the_keys_of_its_certificate_store(qtbot, monkeypatch):
    info = key_info(authority.issue("Store holder"))
    token = Token(library=WINDOWS_STORE, label=info.name, key_id=info.fingerprint)
    monkeypatch.setattr(keys, "_ON_WINDOWS", True)
    monkeypatch.setattr(tokens, "store_keys", lambda: [(token, info)])
    form = keys.KeyForm()
    form.way.choose("store")
    stored = form.fields["stored"]
    assert (stored.value(), stored.editor.currentText()[:31]) == (token, "Store holder (Made-up Authority")


@pytest.mark.skipif(keys._ON_WINDOWS, reason="it is about other systems")
def test_elsewhere_a_key_in_a_windows_store_says_where_to_sign():
    with pytest.raises(Problem, match="needs_windows"):
        tokens.open_token_key(Token(library=WINDOWS_STORE, label="Store holder", key_id="00"), "")

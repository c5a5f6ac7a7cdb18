import ast
import string

import polib

from reports.wording import _, catalogue, catalogue_path, speaking, template
from scripts.translations import marked_strings
from tests.support import ROOT

PACKAGES = ("engine", "drivers", "reports", "laboratory", "gui", "cli")


def fields(text):
    return {name for _text, name, _spec, _conversion in string.Formatter().parse(text) if name}


def test_every_string_has_its_spanish():
    untranslated = {text: path.name for text, path in marked_strings().items() if text not in catalogue("es")}
    assert untranslated == {}


def test_the_catalogue_is_read_as_a_gettext_library_reads_it():
    assert catalogue("es") == {each.msgid: each.msgstr for each in polib.pofile(str(catalogue_path("es")))}


def test_a_string_is_found_wherever_it_is_marked(tmp_path):
    (tmp_path / "page.py").write_text("""f"{_('One')}: {N_('Two' if x else 'Three')}" + _(name) + 'Four'""")
    assert set(marked_strings([tmp_path])) == {"One", "Two", "Three"}


def test_a_translation_has_the_fields_of_its_original():
    assert [text for text, spanish in catalogue("es").items() if fields(text) != fields(spanish)] == []


def coded_calls():
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = getattr(getattr(node, "func", None), "id", "")
            if name in ("Problem", "Refusal", "message", "verdict", "caution") and node.args:
                code = getattr(node.args[0], "value", None)
                if isinstance(code, str):
                    endings = {"verdict": ["_failed"], "caution": [""]}.get(name)
                    for each in [f"check.{code}{end}" for end in endings] if endings else [code]:
                        yield f"{path.name}:{node.lineno}", each, {keyword.arg for keyword in node.keywords}


def test_every_code_has_words_and_is_given_their_values():
    calls = list(coded_calls())
    assert len(calls) > 100
    assert [
        (at, code) for at, code, given in calls if None not in given and fields(template(code)) - given
    ] == []


def test_users_text_is_never_a_template():
    with speaking("es"):
        assert _("Drift of reference {id}", id="{0} 1.5") == "Deriva del patrón {0} 1.5"

import argparse

import pytest

from cli.main import main
from reports.wording import set_language


def said(capsys, *words):
    with pytest.raises(SystemExit) as leaving:
        main(words)
    set_language("en")
    return leaving.value.code, "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "words",
    [
        ("--language", "es", "--help"),
        ("compute", "--help", "--language", "es"),
        ("--language", "es", "compute", "-h"),
        ("--language=es", "verify", "-h"),
    ],
)
def test_help_is_in_the_language_asked_for(capsys, words):
    status, text = said(capsys, *words)
    assert status == 0 and text.startswith("uso: sprtcal") and "opciones:" in text
    assert not any(english in text for english in ("usage", "show ", "arguments", "the language"))


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["compute"], "faltan estos argumentos: JOB"),
        (["compute", "job.toml", "--nada"], "argumentos desconocidos: --nada"),
        (["compute", "job.toml", "--readings"], "argumento --readings: necesita un valor"),
        (["compute", "job.toml", "--decimal", "x"], "no es una de las opciones"),
    ],
)
def test_a_wrong_argument_is_told_in_spanish(capsys, monkeypatch, words, complaint):
    monkeypatch.setenv("SPRTCAL_LANGUAGE", "es")
    status, text = said(capsys, *words)
    assert status == 2 and complaint in text


def test_other_parsers_are_left_alone(capsys):
    said(capsys, "--language", "es", "--help")
    set_language("es")
    usage = argparse.ArgumentParser(prog="other").format_usage()
    set_language("en")
    assert usage.startswith("usage: other")

"""Every command that the README and the manual show is parsed, and run if it needs nothing filled in."""

import re
import shlex
import shutil
from pathlib import PurePosixPath

from cli.main import COMMANDS, main
from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_PROGRAM = r"(?:sprtcal|python3 run\.py|py run\.py) "
# These open the window, run these tests, or take minutes. `.ci/run` and `installer.bare` run them.
_ELSEWHERE = ("test", "benchmark", "selftest")


def shown(pattern):
    """The words of each command, once, in the order of the pages."""
    found = (line for page in PAGES for line in re.findall(pattern, page.read_text(encoding="utf-8")))
    return [shlex.split(line, comments=True) for line in dict.fromkeys(found)]


def needs_filling_in(words):
    stems = (PurePosixPath(word).stem for word in words if "=" not in word)
    return any(
        re.fullmatch(r"[A-Z][A-Z_0-9-]+", stem) and stem != "TPW" and not stem.startswith("DEMO-")
        for stem in stems
    ) or any("://" in word or "…" in word for word in words)


def test_every_option_that_the_manual_shows_exists(capsys):
    helps = {}
    for name in COMMANDS:
        try:
            main([name, "--help"])
        except SystemExit:
            helps[name] = set(re.findall(r"--[\w-]+", capsys.readouterr().out))
    commands = shown(rf"(?m)(?:^ +|^|`){_PROGRAM}([a-z]+ [^`\n]*)")
    assert len(commands) > 30
    unknown = [
        words
        for words in commands
        if words[0] not in _ELSEWHERE[:2]
        and not set(re.findall(r"--[\w-]+", " ".join(words))) <= helps[words[0]]
    ]
    assert unknown == []


def test_the_commands_run(tmp_path, monkeypatch, capsys):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    in_blocks = shown(rf"(?m)^ *{_PROGRAM}([a-z].*)$")
    commands = [["demo", "demo"], *(words for words in in_blocks if words != ["demo", "demo"])]
    # What writes a file comes before what reads it.
    commands.sort(key=lambda words: words[0] not in ("demo", "export", "backup"))
    ran = [words for words in commands if words[0] not in _ELSEWHERE and not needs_filling_in(words)]
    failed = {}
    for words in ran:
        issued = sorted((tmp_path / "demo/certificates").glob("*.pdf"))
        year = issued[0].name[:9] if issued else ""  # the demonstration's numbers hold this year
        status = main([re.sub(r"DEMO-\d{4}", year, word) for word in words])
        errors = capsys.readouterr().err
        if status:
            failed[shlex.join(words)] = errors
    assert failed == {} and len(ran) >= 10

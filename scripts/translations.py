"""Keep the catalogues in step with the source.

python scripts/translations.py missing [PATH ...]    print, as JSON, the strings with no translation
python scripts/translations.py add < FILE.json       add {"English": "translation"}
python scripts/translations.py prune                 drop the entries that no source file uses
"""

import argparse
import ast
import json
import sys
from collections.abc import Iterable
from pathlib import Path

import polib

from reports.wording import catalogue, catalogue_path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = [ROOT / name for name in ("drivers", "reports", "laboratory", "gui", "cli")]


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def marked_strings(paths: Iterable[Path] = PACKAGES) -> dict[str, Path]:
    """Each string inside `_()` or `N_()`, with a file that uses it."""
    files = [file for path in paths for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]
    return {
        text: file
        for file in files
        for call in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("_", "N_") and call.args
        for text in _literals(call.args[0])
    }


def write(language: str, translations: dict[str, str]) -> None:
    path = catalogue_path(language)
    path.parent.mkdir(exist_ok=True)
    file = polib.POFile(wrapwidth=0)
    file.metadata = {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
    for english, translated in sorted(translations.items()):
        file.append(polib.POEntry(msgid=english, msgstr=translated))
    file.save(str(path))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["missing", "add", "prune"])
    parser.add_argument("paths", nargs="*")
    parser.add_argument("--language", default="es")
    arguments = parser.parse_args()
    known = catalogue(arguments.language)
    if arguments.action == "missing":
        used = marked_strings([Path(name) for name in arguments.paths] or PACKAGES)
        print(json.dumps({text: "" for text in used if text not in known}, ensure_ascii=False, indent=0))
    elif arguments.action == "add":
        write(arguments.language, known | json.load(sys.stdin))
    else:
        write(arguments.language, {text: known[text] for text in marked_strings() if text in known})


if __name__ == "__main__":
    main()

"""Keep the catalogues in step with the source.

    python scripts/translations.py missing [PATH ...]    print, as JSON, the strings with no translation
    python scripts/translations.py add NAME < FILE.json  add {"English": "translation"} to NAME.po
    python scripts/translations.py prune                 drop the entries that no source file uses
"""

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path

import polib
from babel.messages.extract import extract_from_file

from reports.wording import catalogue

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = [ROOT / name for name in ("drivers", "reports", "laboratory", "gui", "cli")]


def marked_strings(paths: Iterable[Path] = PACKAGES) -> dict[str, Path]:
    """Each string inside `_()` or `N_()`, with a file that uses it."""
    files = [file for path in paths for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]
    return {
        text: file
        for file in files
        for _line, text, *_rest in extract_from_file("python", file, keywords={"_": None, "N_": None})
        if isinstance(text, str)
    }


def add(path: Path, translations: dict[str, str]) -> None:
    known = {entry.msgid: entry.msgstr for entry in polib.pofile(str(path))} if path.exists() else {}
    write(path, known | translations)


def write(path: Path, translations: dict[str, str]) -> None:
    file = polib.POFile(wrapwidth=0)
    file.metadata = {"Language": path.parent.name, "Content-Type": "text/plain; charset=UTF-8"}
    for english, translated in sorted(translations.items()):
        file.append(polib.POEntry(msgid=english, msgstr=translated))
    file.save(str(path))


def prune(folder: Path) -> None:
    unplaced = set(marked_strings())
    for path in sorted(folder.glob("*.po")):
        kept = {entry.msgid: entry.msgstr for entry in polib.pofile(str(path)) if entry.msgid in unplaced}
        unplaced -= kept.keys()
        write(path, kept)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=["missing", "add", "prune"])
    parser.add_argument("names", nargs="*")
    parser.add_argument("--language", default="es")
    arguments = parser.parse_args()
    folder = ROOT / "reports" / "wording" / arguments.language
    if arguments.action == "missing":
        used = marked_strings([Path(name) for name in arguments.names] or PACKAGES)
        missing = {text: "" for text in used if text not in catalogue(arguments.language)}
        print(json.dumps(missing, ensure_ascii=False, indent=0))
    elif arguments.action == "add":
        add(folder / f"{arguments.names[0]}.po", json.load(sys.stdin))
    else:
        prune(folder)


if __name__ == "__main__":
    main()

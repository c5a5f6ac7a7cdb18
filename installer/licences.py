"""The list of what an installer bundles, and the text of each licence."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer.commands import HERE, place
from installer.payload import Payload

NOTICES = HERE / "notices"
_STANDARD = Path("/usr/share/common-licenses")
# The LGPL is a set of permissions added to the GPL, so both texts go with it.
_LGPL = (_STANDARD / "LGPL-3", _STANDARD / "GPL-3")
# These wheels lack some of the texts that must go with them.
_ADDED_TEXTS = {
    "pyside6_essentials": (NOTICES / "Qt.txt", *_LGPL),
    "shiboken6": (NOTICES / "Qt.txt", *_LGPL),
    "psycopg": _LGPL,
    "psycopg_binary": (NOTICES / "libpq.txt", _STANDARD / "Apache-2.0", *_LGPL),
    "pyserial": (NOTICES / "pyserial.txt",),
}
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_PLAIN_GPL = re.compile(r"(?<![a-z])A?GPL|GNU (Affero )?General Public", re.IGNORECASE)


@dataclass(frozen=True)
class Library:
    name: str
    version: str
    licence: str
    texts: Mapping[str, Path]


def _licence(distribution: Distribution) -> str:
    """Older wheels give a classifier, or the whole text, where newer ones give an SPDX expression."""
    fields = distribution.metadata
    stated = [*fields.get_all("License-Expression", []), *fields.get_all("License", [])]
    names = [text for text in stated if "\n" not in text and len(text) < 80]
    classifiers = [each for each in fields.get_all("Classifier", []) if each.startswith("License ::")]
    names += [each.rpartition(" :: ")[2] for each in classifiers]
    if not names:
        raise SystemExit(f"{distribution.name} does not name its licence.")
    # Where there is a choice, take one that is not the GPL.
    allowed = [choice for choice in names[0].split(" OR ") if not _PLAIN_GPL.search(choice)]
    if not allowed:
        raise SystemExit(f"{distribution.name} is under the GPL, and cannot be bundled.")
    return " OR ".join(allowed)


def texts_of(distribution: Distribution) -> dict[str, Path]:
    texts = {}
    for file in distribution.files or ():
        path, inside = Path(str(file.locate())), "/".join(file.parts[1:])
        is_text = _LICENCE_FILE.search(inside) and path.suffix != ".py" and "Commercial" not in inside
        if is_text and path.is_file():
            texts[inside.removeprefix("licenses/")] = path
    added = _ADDED_TEXTS.get(distribution.name.lower().replace("-", "_"), ())
    return texts | {path.name: path for path in added}


def python_libraries(folder: Path) -> list[Library]:
    """Everything that is installed in the folder, SPRTcal and its fonts included."""
    found = distributions(path=[str(folder)])
    return [Library(each.name, each.version, _licence(each), texts_of(each)) for each in found]


def write_licences(payload: Payload, libraries: Iterable[Library], folder: Path) -> Path:
    """A folder of texts for each library. Gives the list."""
    lines = [
        f"SPRTcal {payload.version}, built from commit {payload.commit}",
        "",
        "It holds the following. Each has a folder of the same name in `licences`, with the text of its",
        "licence and the notices of what it includes in turn. The fonts' licence is under sprtcal.",
        "",
    ]
    for library in sorted(libraries, key=lambda each: each.name.lower()):
        if not library.texts:
            raise SystemExit(f"{library.name} has no licence text. Add one to {NOTICES}.")
        for name, path in library.texts.items():
            place(path, folder / "licences" / library.name / name)
        lines.append(f"{library.name} {library.version}: {library.licence}")
    listing = folder / "libraries.txt"
    listing.write_text("\n".join([*lines, ""]), encoding="utf-8")
    return listing

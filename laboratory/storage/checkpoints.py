"""Heads of the chain that this computer has seen, kept outside the database.

They show when the database was put back to an earlier state, which leaves it consistent in itself.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

FILE = "sprtcal-witness.txt"


def record(folder: Path, sequence: int, head: str) -> None:
    # The change is already stored, so a full disk here must not make it look failed.
    with suppress(OSError), (folder / FILE).open("ab") as file:
        file.write(f"\n{sequence} {head}".encode())


def heads(folder: Path) -> Iterator[tuple[int, str]]:
    with suppress(OSError), (folder / FILE).open(encoding="ascii", errors="replace") as file:
        for line in file:
            if whole := re.fullmatch(r"(\d{1,9}) ([0-9a-f]{64})\s*", line):
                yield int(whole[1]), whole[2]

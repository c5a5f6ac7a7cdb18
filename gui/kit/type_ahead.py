"""Choosing from a drop-down list by typing."""

import time
from collections.abc import Callable, Sequence

_PAUSE_S = 1.0  # a key that comes later starts a new search


class TypeAhead:
    """Collects the keys that are typed in a row, and finds the entry that they name."""

    def __init__(self) -> None:
        self._typed, self._last_s = "", 0.0

    @property
    def searching(self) -> bool:
        """Whether the next key would add to a search, so that a space is part of it."""
        return bool(self._typed) and time.monotonic() - self._last_s < _PAUSE_S

    def find(self, key: str, texts: Sequence[str], codes: Sequence[str], current: int) -> int | None:
        """The index of the best entry. `codes` are the entries' short names, such as TPW."""
        self._typed = (self._typed if self.searching else "") + key.casefold()
        self._last_s = time.monotonic()
        typed = self._typed
        texts, codes = [text.casefold() for text in texts], [code.casefold() for code in codes]
        if typed in codes:
            return codes.index(typed)
        # One letter, typed again and again, goes through the entries that start with it.
        stepping = len(set(typed)) == 1
        order = [(current + stepping + offset) % len(texts) for offset in range(len(texts))]
        tests: tuple[Callable[[int], bool], ...] = (
            lambda index: texts[index].startswith(typed),
            lambda index: stepping and texts[index].startswith(typed[0]),
            lambda index: f" {typed}" in texts[index].replace("(", " "),
            lambda index: codes[index].startswith(typed),
        )
        for matches in tests:
            if found := [index for index in order if matches(index)]:
                return found[0]
        return None

"""What differs between two JSON values, and the merge of two people's edits of one."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Change:
    """`key` is dotted, with list positions from 0. None stands for absent."""

    key: str
    old: Any
    new: Any


@dataclass(frozen=True)
class Clash:
    """A key that two people changed in different ways."""

    key: str
    mine: Any
    theirs: Any


def _below(key: str, part: str | int) -> str:
    return f"{key}.{part}" if key else str(part)


def _edited_span(old: list[Any], new: list[Any]) -> tuple[int, int, list[Any]]:
    """The shortest `old[start:end]` that was replaced, and what stands in its place."""
    shorter = min(len(old), len(new))
    start = next((index for index in range(shorter) if old[index] != new[index]), shorter)
    tail = next((n for n in range(shorter - start) if old[-1 - n] != new[-1 - n]), shorter - start)
    return start, len(old) - tail, new[start : len(new) - tail]


def differences(old: Any, new: Any, key: str = "") -> list[Change]:
    """Adding or removing a reading is one change, however many others there are."""
    if old == new:
        return []
    if isinstance(old, dict) and isinstance(new, dict):
        return [
            change
            for name in old | new
            for change in differences(old.get(name), new.get(name), _below(key, name))
        ]
    if not (isinstance(old, list) and isinstance(new, list)):
        return [Change(key, old, new)]
    start, end, added = _edited_span(old, new)
    if end - start == len(added):
        return [
            change for at in range(start, end) for change in differences(old[at], new[at], _below(key, at))
        ]
    return [Change(_below(key, at), old[at], None) for at in range(start, end)] + [
        Change(_below(key, at), None, item) for at, item in enumerate(added, start)
    ]


def merge(base: Any, mine: Any, theirs: Any, *, prefer_mine: bool, key: str = "") -> tuple[Any, list[Clash]]:
    """Both people's edits of `base`. Where they changed the same thing, the preferred one stands."""
    if mine in (base, theirs):
        return theirs, []
    if theirs == base:
        return mine, []
    sides = (base, mine, theirs)
    if all(isinstance(side, dict) for side in sides):
        parts = {
            name: merge(*(side.get(name) for side in sides), prefer_mine=prefer_mine, key=_below(key, name))
            for name in theirs | mine
        }
        merged = {name: value for name, (value, _) in parts.items() if value is not None}
        return merged, [clash for _, clashes in parts.values() for clash in clashes]
    if all(isinstance(side, list) for side in sides):
        return _merge_lists(base, mine, theirs, prefer_mine, key)
    return mine if prefer_mine else theirs, [Clash(key, mine, theirs)]


def _merge_lists(
    base: list[Any], mine: list[Any], theirs: list[Any], prefer_mine: bool, key: str
) -> tuple[list[Any], list[Clash]]:
    # Positions cannot be trusted to name the same item on both sides, so overlapping edits clash whole.
    first, second = sorted((_edited_span(base, theirs), _edited_span(base, mine)), key=lambda span: span[:2])
    # Two people's readings add up. Their choices of subrange or set point do not.
    adds_up = all(isinstance(item, dict) for item in first[2] + second[2])
    if first[1] <= second[0] and adds_up:
        # The same readings may have reached both sides, if a save was stored but never acknowledged.
        repeated = first[:2] == second[:2] and all(a == b for a, b in zip(first[2], second[2], strict=False))
        between = (
            max(first[2], second[2], key=len)
            if repeated
            else first[2] + base[first[1] : second[0]] + second[2]
        )
        return base[: first[0]] + between + base[second[1] :], []
    start, tail = first[0], len(base) - max(first[1], second[1])
    clash = Clash(_below(key, start), mine[start : len(mine) - tail], theirs[start : len(theirs) - tail])
    return mine if prefer_mine else theirs, [clash]

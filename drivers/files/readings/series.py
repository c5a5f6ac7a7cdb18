"""Several thermometers in the rows of one table, where no heading says so."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from drivers.files.cells.grid import is_text, rough_number, text_of
from drivers.files.readings.entry import Entry, place_of
from drivers.files.roles.physics import STEADY_OFFSET, is_another_thermometer, is_steady_offset, levels
from drivers.files.tables.headings import Column
from drivers.files.tables.terms import concepts

_REPEATS = {"run", "sequence"}
_SHORTEST_ID = 3  # digits; a shorter number may count repeats
_MOST_THERMOMETERS = 20
_TIMES_SCATTER = 5  # a gap this much wider than the groups beside it is no chance

Levels = dict[Entry, float]
Clusters = list[list[Entry]]


def _place(entry: Entry) -> tuple[object, ...]:
    return place_of(entry.where), entry.current_mA, entry.stage


def _levels(entries: Sequence[Entry]) -> Levels:
    pairs = {each: (each.where.t90_C or 0.0, rough_number(each.cell) or 0.0) for each in entries}
    pairs = {each: pair for each, pair in pairs.items() if pair[1] > 0}
    return dict(zip(pairs, levels(list(pairs.values())), strict=True)) if pairs else {}


def _reads_apart(one: Sequence[Entry], other: Sequence[Entry], found: Levels) -> bool:
    """Whether two series differ as two thermometers do, at most of the points that they share."""
    ours, theirs = ({_place(each): found[each] for each in part if each in found} for part in (one, other))
    offsets = [ours[at] / theirs[at] - 1 for at in ours.keys() & theirs.keys()]
    return sum(map(is_another_thermometer, offsets)) > max(len(offsets) / 2, 1) or is_steady_offset(offsets)


def _is_a_name(text: str, column: Column) -> bool:
    if is_text(text):
        return not concepts(text) & _REPEATS
    return text.isdigit() and len(text) >= _SHORTEST_ID and not concepts(column.heading) & _REPEATS


def _by_column(entries: Sequence[Entry], column: Column, found: Levels) -> dict[str, list[Entry]]:
    """A spare column names thermometers if its names go through the same points, or read differently."""
    series: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        series[text_of(entry.row[column.index])[:60]].append(entry)
    if len(series) < 2 or "" in series:
        return {}
    first, *others = ({(place_of(each.where), each.current_mA) for each in part} for part in series.values())
    in_step = len(first) > 1 and all(each == first for each in others)
    if in_step and all(_is_a_name(name, column) for name in series):
        return series
    is_possible = (
        len(series) <= _MOST_THERMOMETERS and not concepts(" ".join([column.heading, *series])) & _REPEATS
    )
    return (
        series
        if is_possible and any(_reads_apart(*pair, found) for pair in pairwise(series.values()))
        else {}
    )


def _clusters(visit: Sequence[Entry], found: Levels, is_gap: Callable[[float], bool]) -> Clusters:
    """The readings of one visit, parted where their levels have a gap, in the order of their first rows."""
    ranked = sorted(visit, key=found.__getitem__)
    clusters = [ranked[:1]]
    for lower, higher in pairwise(ranked):
        if is_gap(found[higher] / found[lower] - 1):
            clusters.append([])
        clusters[-1].append(higher)
    return sorted(clusters, key=lambda cluster: min(each.position for each in cluster))


def _stand_apart(visits: Sequence[Clusters], found: Levels) -> bool:
    """Whether two clusters at every point differ always the same way, or by far more than their scatter."""
    if len(visits) < 2 or any(len(clusters) != 2 for clusters in visits):
        return False
    offsets = [found[one[0]] / found[other[0]] - 1 for one, other in visits]
    widths = [max(found[each[-1]] / found[each[0]] - 1 for each in clusters) for clusters in visits]
    clear = (0 < _TIMES_SCATTER * width < abs(offset) for width, offset in zip(widths, offsets, strict=True))
    repeated = all(len(each) > 1 for clusters in visits for each in clusters)
    return (repeated and all(clear)) or is_steady_offset(offsets)


def _parted_visits(found: Levels) -> list[Clusters]:
    """Each visit's clusters, if most visits have the same number of them; otherwise none."""
    alike: dict[object, list[Entry]] = defaultdict(list)
    for number, (_where, run) in enumerate(groupby(found, lambda each: (each.block, place_of(each.where)))):
        for entry in run:
            alike[number, _place(entry), entry.column.index].append(entry)
    visits = [_clusters(each, found, is_another_thermometer) for each in alike.values()]
    counts = [len(each) for each in visits if len(each) > 1]
    if len(counts) > max(len(visits) / 2, 1) and len(set(counts)) == 1:
        return visits
    visits = [_clusters(each, found, lambda gap: gap > STEADY_OFFSET) for each in alike.values()]
    return visits if _stand_apart(visits, found) else []


def _by_level(found: Levels) -> dict[str, list[Entry]]:
    """Most points show the same number of clusters of resistance. Each series is named by its first value."""
    visits = _parted_visits(found)
    parted = [each for each in visits if len(each) > 1]
    if not parted:
        return {}
    names = [text_of(cluster[0].cell) for cluster in parted[0]]
    series: dict[str, list[Entry]] = defaultdict(list)
    for visit in visits:
        # Readings that agree at a point do not show whose they are, and make a series of their own.
        for name, cluster in zip(
            names if len(visit) > 1 else [text_of(visit[0][0].cell)], visit, strict=True
        ):
            series[name] += cluster
    return series


def name_hidden_series(entries: Sequence[Entry]) -> None:
    """Give each series of a table a name, so that the user is asked which is this job's."""
    for layout, of_one_table in groupby(entries, lambda each: each.block.layout):
        own = list(of_one_table)
        if own[0].block.columns.thermometer:
            continue
        found = _levels(own)
        named = (_by_column(own, column, found) for column in layout.of("unknown", "counter"))
        for name, series in (next(filter(None, named), None) or _by_level(found)).items():
            for entry in series:
                entry.name = name

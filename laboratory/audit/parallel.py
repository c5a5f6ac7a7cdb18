"""Work on many PDFs, spread over the computer's cores."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from laboratory.workers import Workers, worker_count

Key = TypeVar("Key")
Outcome = TypeVar("Outcome")

_FEWEST_PDFS = 40  # a worker takes about as long to start as twenty of them
_AHEAD = 4  # PDFs in hand for each worker, so that memory does not grow with the archive


def for_each_pdf(
    work: Callable[[bytes], Outcome], pdfs: Iterable[tuple[Key, bytes]], count: int
) -> Iterator[tuple[Key, bytes, Outcome]]:
    """Each of `count` PDFs with its key and what `work`, a module's own function, makes of it, in order."""
    if count < _FEWEST_PDFS:
        yield from ((key, pdf, work(pdf)) for key, pdf in pdfs)
        return
    waiting: deque[tuple[Key, bytes, Callable[[], Outcome]]] = deque()

    def all_but(most: int) -> Iterator[tuple[Key, bytes, Outcome]]:
        while len(waiting) > most:
            key, pdf, outcome = waiting.popleft()
            yield key, pdf, outcome()

    with Workers() as workers:
        for key, pdf in pdfs:
            waiting.append((key, pdf, workers.submit(work, pdf)))
            yield from all_but(_AHEAD * worker_count())
        yield from all_but(0)

"""The time by which instruments are polled and readings are spaced. A simulation brings its own."""

import time
from collections.abc import Callable


class Clock:
    def now_s(self) -> float:
        return time.monotonic()

    def sleep(self, duration_s: float) -> None:
        time.sleep(duration_s)

    def longest_sleep_s(self) -> float:
        """How long one may sleep and still answer a pause or a cancel at once."""
        return 0.1

    def wait(self, duration_s: float, checkpoint: Callable[[], None]) -> None:
        """Sleep in short steps. `checkpoint` is called before each, and may raise to end the wait."""
        end_s = self.now_s() + duration_s
        while (left_s := end_s - self.now_s()) > 1e-6:
            checkpoint()
            self.sleep(min(left_s, self.longest_sleep_s()))

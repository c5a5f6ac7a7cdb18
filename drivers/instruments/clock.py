"""The time by which instruments are polled and readings are spaced. A simulation brings its own."""

import time


class Clock:
    def now_s(self) -> float:
        return time.monotonic()

    def sleep(self, duration_s: float) -> None:
        time.sleep(duration_s)

    def longest_sleep_s(self) -> float:
        """How long one may sleep and still answer a pause or a cancel at once."""
        return 0.1

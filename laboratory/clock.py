"""The one place that reads the time."""

import datetime


def now() -> datetime.datetime:
    """The time in UTC, to the second."""
    return datetime.datetime.now(datetime.UTC).replace(microsecond=0)


def today() -> datetime.date:
    """The day on the laboratory's own calendar."""
    return now().astimezone().date()

"""A fixed point's full name, where another message names one."""

from reports.wording.terms import POINTS

MESSAGES = {f"point.{point}": name for point, name in POINTS.items()}

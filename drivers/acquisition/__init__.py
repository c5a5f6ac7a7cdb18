"""Guided sequences and long logs: from an instrument to a job's readings, with no window in it."""

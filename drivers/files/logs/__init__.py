"""Logs: readings against time, as arrays."""

from drivers.files.logs.channels import Log, load_log, read_log, read_logs

__all__ = ["Log", "load_log", "read_log", "read_logs"]

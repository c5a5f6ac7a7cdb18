"""Readings in: instruments, their simulators and file import."""

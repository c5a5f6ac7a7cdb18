"""Bringing readings in from files and the clipboard."""

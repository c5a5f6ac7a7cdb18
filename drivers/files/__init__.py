"""Readings and logs from files, as people save them."""

"""Sealing a PDF for the archive, signing it, and telling whether it is still as it was signed."""

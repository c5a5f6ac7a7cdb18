"""Importing and exporting the lists of customers, equipment and certificates."""

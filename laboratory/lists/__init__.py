"""Customers, equipment and past certificates as lists: import, export and blank workbooks."""

"""The database, and the hash-chained log through which every record is written."""

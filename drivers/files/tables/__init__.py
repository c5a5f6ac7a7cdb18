"""Steps 2 and 3: the tables on a sheet, the labels that belong to them, and what their headings say."""

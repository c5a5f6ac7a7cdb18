"""Steps 2 and 3: the tables on a sheet, the labels that belong to them, and the role of each column."""

"""Steps 4 and 5: the readings in those tables, tested against physics, with every cell accounted for."""

"""A cell's page in the register."""

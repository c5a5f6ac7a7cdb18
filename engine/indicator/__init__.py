"""A thermometer with its own indicator, compared in baths."""

"""From calibration points to a curve and its uncertainty."""

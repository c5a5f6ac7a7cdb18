"""Using a calibration, and the scale beyond the platinum range."""

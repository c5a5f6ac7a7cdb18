"""PTB's Digital Calibration Certificate, version 3.3.0, with D-SI 2.2.1 quantities."""

"""Bridges, readouts, multimeters and baths, over serial ports and `socket://` addresses."""

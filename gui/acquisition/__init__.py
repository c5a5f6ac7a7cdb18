"""Acquiring readings from an instrument, in the wizard."""

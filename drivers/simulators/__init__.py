"""Simulated instruments that speak the documented bytes, and the bench of the demonstration laboratory."""

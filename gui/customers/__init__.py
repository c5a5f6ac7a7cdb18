"""The customers, with their contacts and thermometers."""

"""Least squares on (t90, R) pairs (INM note)."""

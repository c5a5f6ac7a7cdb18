"""The Qt window. It computes nothing and writes no SQL."""

"""Calibration by comparison in baths (CEM procedure TH-005)."""

"""Calibration at the fixed points (INM article, equations 5 to 7; INM thesis 2.6 and chapter 6)."""

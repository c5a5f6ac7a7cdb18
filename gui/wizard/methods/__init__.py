"""What the window shows for each calibration method. `table.py` has the table of them."""

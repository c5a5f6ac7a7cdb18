"""Step 6: what the readings give."""

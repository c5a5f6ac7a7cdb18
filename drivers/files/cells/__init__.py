"""Step 1: any file becomes a grid of cells for each sheet. Nothing here knows what a cell means."""

"""What NSIS compiles, and what the installer runs on Windows."""

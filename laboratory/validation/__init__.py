"""The self-test: evidence that an installed copy works (ISO/IEC 17025, 7.11.2)."""

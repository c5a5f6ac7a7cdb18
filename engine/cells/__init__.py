"""What a laboratory learns of its fixed-point cells (INM thesis, chapters 4 and 5)."""

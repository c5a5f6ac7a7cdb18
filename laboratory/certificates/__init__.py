"""Certificate numbers, approval, issue and the archive."""

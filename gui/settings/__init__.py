"""The laboratory's settings, people, keys and storage."""

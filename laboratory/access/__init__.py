"""People, their roles, keys and sessions, and the settings that an administrator makes."""

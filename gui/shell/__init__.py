"""The main window around the pages: tabs, menus, preferences and unexpected errors."""

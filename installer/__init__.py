"""The Windows and Linux installers, and the script that tries them. They are built on Debian."""

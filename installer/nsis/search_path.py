"""Adds a folder to Windows' PATH, or takes it out: `search_path.py add|remove FOLDER`.

The installer runs this with the bundled Python, because NSIS cuts a string at 1024 characters and would
destroy a long PATH.
"""

import sys


def _same(entry: str, folder: str) -> bool:
    return entry.strip('"').rstrip("\\").lower() == folder.rstrip("\\").lower()


def without(path: str, folder: str) -> str:
    return ";".join(entry for entry in path.split(";") if not _same(entry, folder))


def including(path: str, folder: str) -> str:
    """Last, so that it hides no other program. Taking it out again gives back the very same text."""
    if without(path, folder) != path:
        return path
    return f"{path};{folder}" if path else folder


if __name__ == "__main__" and sys.platform == "win32":
    import winreg

    change = {"add": including, "remove": without}[sys.argv[1]]
    name = r"SYSTEM\CurrentControlSet\Control\Session Manager\Environment"
    with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, name, access=winreg.KEY_READ | winreg.KEY_WRITE) as key:
        value, kind = winreg.QueryValueEx(key, "Path")
        winreg.SetValueEx(key, "Path", 0, kind, change(value, sys.argv[2]))

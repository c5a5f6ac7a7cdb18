"""Renaming a file that another program may be holding."""

import time
from pathlib import Path

# Windows' ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
_HELD_BY_ANOTHER = (5, 32, 33)
_WAITS_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


def replace_file(source: Path, target: Path) -> None:
    """Rename a file or folder to `target`, replacing any file of that name.

    Windows refuses while a virus scanner, an indexer or a viewer has either file open, so this tries
    again for about 3 s. After that, and at once for any other failure, it raises the `OSError`.
    """
    for wait_s in _WAITS_S:
        try:
            source.replace(target)
        except OSError as error:
            if getattr(error, "winerror", None) not in _HELD_BY_ANOTHER:
                raise
            time.sleep(wait_s)
        else:
            return
    source.replace(target)

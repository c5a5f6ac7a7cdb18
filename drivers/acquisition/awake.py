"""Keeping the computer from going to sleep while a run is on. The screen may still turn off."""

import ctypes
import subprocess
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

_ES_CONTINUOUS, _ES_SYSTEM_REQUIRED = 0x80000000, 0x00000001
# The lock lasts as long as `cat`, which ends with its input: so also if this program is killed.
_INHIBIT = ("systemd-inhibit", "--what=sleep:idle", "--who=SPRTcal", "--why=Measuring", "--mode=block", "cat")


def keep_awake() -> AbstractContextManager[bool]:
    """Within this block, on this thread. It gives whether the system agreed."""
    return _on_windows() if sys.platform == "win32" else _with_systemd()


@contextmanager
def _on_windows() -> Iterator[bool]:
    set_state = getattr(ctypes, "windll").kernel32.SetThreadExecutionState  # noqa: B009
    set_state.argtypes, set_state.restype = (ctypes.c_uint32,), ctypes.c_uint32
    try:
        yield bool(set_state(_ES_CONTINUOUS | _ES_SYSTEM_REQUIRED))
    finally:
        set_state(_ES_CONTINUOUS)


@contextmanager
def _with_systemd() -> Iterator[bool]:
    pipe = subprocess.PIPE
    try:
        process = subprocess.Popen(_INHIBIT, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, bufsize=0)
    except OSError:
        process = None
    if process is None:
        yield False
        return
    with process:
        assert process.stdin and process.stdout
        # Only once the lock is held does `cat` run, and echo this.
        with suppress(OSError):
            process.stdin.write(b"\n")
        yield process.stdout.read(1) == b"\n"

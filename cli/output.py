"""Standard output and standard error, as every command needs them."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO


class _Stream:
    """Discards output once the reader has gone, so that the command still ends with its own status."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._reader_may_be_gone():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._reader_may_be_gone():
            self._stream.flush()

    @contextmanager
    def _reader_may_be_gone(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            discard(self._stream)


def discard(stream: TextIO) -> None:
    """Send the stream nowhere. Python flushes it at exit, and a failure there would change the status."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(nowhere, stream.fileno())
    except io.UnsupportedOperation:
        pass  # A stream in memory has no file to fail on.
    finally:
        os.close(nowhere)


@contextmanager
def command_streams() -> Iterator[None]:
    """Both streams are UTF-8, and a closed pipe does not stop the command."""
    with ExitStack() as stack:
        for stream, redirect in ((sys.stdout, redirect_stdout), (sys.stderr, redirect_stderr)):
            # Windows gives a redirected stream a code page with no Ω.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
                stack.enter_context(redirect(_Stream(stream)))
        yield

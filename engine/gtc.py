"""GTC's uncertain numbers, loaded without the parts of scipy that a budget does not use.

GTC imports `scipy.special` and `scipy.optimize` for its coverage factors, which takes longer than all the
rest of a computation. It is given stand-ins, which load them if they are ever called.
"""

import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import scipy

__all__ = ["UncertainReal", "sensitivity", "ureal"]


class _OnFirstUse:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module(self._module), name)


@contextmanager
def _deferred(name: str) -> Iterator[None]:
    parts, stand_in = vars(scipy), _OnFirstUse(f"scipy.{name}")
    parts.setdefault(name, stand_in)
    try:
        yield
    finally:
        if parts.get(name) is stand_in:
            del parts[name]


with _deferred("special"), _deferred("optimize"):
    from GTC import ureal
    from GTC.lib import UncertainReal
    from GTC.reporting import sensitivity

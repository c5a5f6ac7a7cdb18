"""The libraries for PostgreSQL, tokens and VISA load only on use. Those that are installed must load."""

from collections.abc import Iterator
from importlib import import_module, metadata

from reports.validation import Trial
from reports.wording import _

_MODULES = {
    "psycopg": ("psycopg", "sqlalchemy.dialects.postgresql.psycopg"),
    "python-pkcs11": ("pkcs11._pkcs11",),
    "PyVISA-py": ("pyvisa", "pyvisa_py.highlevel"),
}


def installed() -> dict[str, str]:
    """Versions, by name."""
    return {name: each.version for name in _MODULES for each in metadata.distributions(name=name)}


def libraries() -> Iterator[Trial]:
    """One case for each installed library."""
    for name, version in installed().items():
        title = _("Load the library {name}", name=name)
        try:
            for module in _MODULES[name]:
                import_module(module)
        except ImportError as error:
            yield Trial(title, False, ascii(error)[:400])
        else:
            yield Trial(title, True, version)

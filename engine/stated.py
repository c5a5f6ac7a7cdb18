"""Which keys of a job were given a value."""

from collections.abc import Collection, Iterator

from engine.equipment import Standard
from engine.record import Record

_IDENTITY = {*Standard.model_fields, "origins"}


def stated_keys(record: Record, path: str, names: Collection[str]) -> Iterator[str]:
    """The dotted keys, under `path`, of those names that do not have their default."""
    for name in names:
        default = type(record).model_fields[name].get_default(call_default_factory=True)
        if getattr(record, name) != default:
            yield f"{path}.{name}".lstrip(".")


def first_number_key(standard: Standard | None, path: str, used: Collection[str] = ()) -> Iterator[str]:
    """The key of a standard's first figure that is not in `used`. What identifies it is no figure."""
    if standard:
        names = [name for name, _value in standard if name not in _IDENTITY and name not in used]
        yield from list(stated_keys(standard, path, names))[:1]

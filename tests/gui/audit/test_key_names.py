"""The log shows every stored key by its name. A new key fails here until it has one."""

from typing import get_args

import pytest

from engine.cells.studies import Evidence, IntermediateCheck
from engine.job import Job
from engine.record import Record
from gui.audit.key_names import key_name
from laboratory.access.settings import Settings
from laboratory.jobs.procedures import Procedure
from laboratory.register.customers import CustomerRecord

STUDIES = (*Evidence.__subclasses__(), *IntermediateCheck.__subclasses__())
STORED = (Job, Settings, CustomerRecord, Procedure, *STUDIES)
SYMBOLS = {"u", "U", "k", "W"}


def _records_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Record):
        yield annotation
    for argument in get_args(annotation):
        yield from _records_in(argument)


def keys_of(record):
    for name, field in record.model_fields.items():
        yield f"{record.__name__}.{name}"
        for inner in _records_in(field.annotation):
            yield from keys_of(inner)


@pytest.mark.parametrize("record", STORED)
def test_every_key_has_a_name(record):
    keys = set(keys_of(record))
    names = {key: key.partition(".")[2] for key in keys}
    unnamed = sorted(key for key, name in names.items() if key_name(name) == name and name not in SYMBOLS)
    assert len(keys) > 3
    assert unnamed == [], "add these to gui/audit/stored_keys.py"

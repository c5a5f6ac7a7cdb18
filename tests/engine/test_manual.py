import re
from typing import get_args

from engine.job import Job
from engine.record import Record
from tests.support import ROOT


def keys_of(record):
    for name, field in record.model_fields.items():
        yield name
        kinds = [field.annotation]
        while kinds:
            kind = kinds.pop()
            kinds += get_args(kind)
            if isinstance(kind, type) and issubclass(kind, Record):
                yield from keys_of(kind)


def test_the_manual_names_every_key():
    quoted = " ".join(re.findall(r"`([^`\n]+)`", (ROOT / "docs" / "job-files.md").read_text("utf-8")))
    assert set(keys_of(Job)) - set(re.findall(r"\w+", quoted)) == set()

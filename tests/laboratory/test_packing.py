import io
import lzma
import zipfile

import pytest

from drivers.jobfile import SourceFile
from laboratory.storage.packing import packed, unpacked
from tests.laboratory.offices import as_, measured_job, raises, sql
from tests.release_fixtures import RELEASES

WORKBOOK = (RELEASES / "1.0.0" / "certificates" / "T-002.xlsx").read_bytes()
TEXT = b"point,ratio\n" + b"TPW,0.252679036\n" * 500


def members(workbook):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        return [(name, archive.read(name)) for name in archive.namelist()]


def test_a_workbook_comes_back_with_every_byte_of_its_parts():
    stored = packed(WORKBOOK)
    assert len(stored) < len(WORKBOOK) / 2
    assert members(unpacked(stored)) == members(WORKBOOK)
    assert unpacked(WORKBOOK) == WORKBOOK  # as release 1.0.0 stored it


@pytest.mark.parametrize("content", [TEXT, lzma.compress(TEXT), b""], ids=["text", "xz already", "empty"])
def test_a_source_file_comes_back_as_it_was(local_office, content):
    technician = as_(local_office, "technician")
    job_id = technician.jobs.intake(measured_job(), [SourceFile("made-up", content)]).id
    [source] = technician.jobs.sources(job_id)
    assert technician.archive.file(source.digest) == content
    [(stored,)] = sql(local_office, "SELECT content FROM files")
    assert len(stored) < 200
    sql(local_office, "UPDATE files SET content = :cut", cut=stored[:-9] + b"x")
    with raises("file_damaged"):
        technician.archive.file(source.digest)

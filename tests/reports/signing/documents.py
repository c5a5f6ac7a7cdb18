"""A small document to sign, and edits to append to it."""

import io
from pathlib import Path

import pytest
import reportlab
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from engine.problems import Problem
from reports.signing.archival import seal
from reports.signing.model import Attachment, SignatureBox
from reports.wording import describe

_FONT = Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"
TITLE = "=1+1 <b>Peña & Łódź</b>"
FILES = [
    Attachment("result.json", b'{"W": 1.6097}', "application/json", "The result"),
    Attachment("job.json", '{"customer": "Peña"}'.encode(), "application/json", "The job", "Source"),
]


def sealed_document(*fields, files=FILES):
    # Unlike the product's own, this font leaves text readable in the file, so that a test can change it.
    registerFont(TTFont("Readable", str(_FONT), asciiReadable=True))
    drawn = io.BytesIO()
    canvas = Canvas(drawn, initialFontName="Readable", pageCompression=0)
    for text in ("W = 1.6097", "End of the certificate"):
        canvas.drawString(72, 700, text)
        canvas.showPage()
    canvas.save()
    boxes = [
        SignatureBox(name, -1, (72 + 230 * at, 600, 282 + 230 * at, 650), "Firmado digitalmente por")
        for at, name in enumerate(fields)
    ]
    return seal(drawn.getvalue(), TITLE, "Made-up Laboratory", files, boxes, language="es")


def appended(pdf, edit):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    edit(writer)
    output = io.BytesIO()
    writer.write(output)
    assert output.getvalue().startswith(pdf) and output.getvalue() != pdf
    return output.getvalue()


def paint_over(writer):
    writer.add_stream_to_page(
        0, writer.add_object(generic.StreamObject(stream_data=b"1 g 72 690 99 30 re f"))
    )


def replace_attachment(writer):
    files = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]["/EF"]
    files["/F"] = files["/UF"] = writer.add_object(generic.StreamObject(stream_data=b"{}"))
    writer.update_container(files)


def retitle(writer):
    writer.document_meta.title = "Another certificate"
    writer.update_root()


def add_note(writer):
    note = generic.DictionaryObject()
    note["/Subtype"] = generic.NameObject("/FreeText")
    note["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (72, 690, 200, 720)))
    note["/Contents"] = generic.TextStringObject("W = 1.6098")
    writer.register_annotation(writer.find_page_for_modification(0)[0], writer.add_object(note))


def move_last_box(writer):
    field = writer.root["/AcroForm"]["/Fields"][1]
    field["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 595, 842)))
    writer.update_container(field)


def drop_last_field(writer):
    fields = writer.root["/AcroForm"]["/Fields"]
    del fields[1]
    writer.update_container(fields)


def drop_form(writer):
    del writer.root["/AcroForm"]
    writer.update_root()


def refused(call, *arguments, **options):
    """The code of the Problem that a call raises, once its words are known to exist."""
    with pytest.raises(Problem) as caught:
        call(*arguments, **options)
    assert "{" not in describe(caught.value)
    return caught.value.code.removeprefix("signing.")

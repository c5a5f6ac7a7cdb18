"""Remake the README's pictures from a fresh demonstration laboratory: `python scripts/pictures.py`."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image, ImageOps
from PySide6.QtTest import QTest

from drivers.jobfile import load_job
from gui.app import application, open_window
from gui.kit.tasks import collect_garbage_here, finish_work
from gui.kit.theme import LIGHT
from gui.shell.workspace import Workspace
from laboratory.demonstration import create_demonstration, example_jobs

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"
_EXAMPLE, _POINT = "sprt-ar-to-zn", "Sn"
_WINDOW_PX, _SCALE = (1120, 700), "1.5"
_PAGES, _PAGE_PX, _GAP_PX = (0, 2, 3), 640, 20


def _save(picture: Image.Image, path: Path) -> None:
    """With a palette, which a window or a page hardly misses, the file is much smaller."""
    colours = picture.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    colours.save(path, optimize=True)


def wizard_picture(laboratory: Path, job_id: int) -> Image.Image:
    window = open_window(laboratory)
    window.resize(*_WINDOW_PX)
    workspace = window.findChild(Workspace)
    assert workspace
    wizard = workspace.open_job(job_id)
    wizard.go_to("results")
    while wizard.draft.outcomes is None:
        QTest.qWait(50)
    wizard.page.tabs.open("budgets").point.editor.setCurrentText(_POINT)
    QTest.qWait(200)
    picture = Image.fromqpixmap(window.grab())
    finish_work()
    window.close()
    window.release()
    return ImageOps.expand(picture, 1, LIGHT.outline)


def certificate_picture(pdf: bytes) -> Image.Image:
    with pypdfium2.PdfDocument(pdf) as document:
        # Without this, the signatures' own appearance is not drawn.
        document.init_forms()
        scale = _PAGE_PX / document.get_page_size(0)[0]
        pages = [document[index].render(scale=scale).to_pil().copy() for index in _PAGES]
    size = (len(pages) * (_PAGE_PX + _GAP_PX) + _GAP_PX, pages[0].height + 2 * _GAP_PX)
    picture = Image.new("RGB", size, LIGHT.sunken)
    for place, page in enumerate(pages):
        picture.paste(
            ImageOps.expand(page, 1, LIGHT.outline), (_GAP_PX + place * (_PAGE_PX + _GAP_PX), _GAP_PX)
        )
    return picture


def main(folder: Path = PICTURES) -> None:
    os.environ["QT_SCALE_FACTOR"] = _SCALE
    collect_garbage_here(application("offscreen"))
    folder.mkdir(parents=True, exist_ok=True)
    example = load_job(example_jobs()[_EXAMPLE])
    with TemporaryDirectory() as scratch:
        with create_demonstration(Path(scratch)) as lab:
            job_id = lab.jobs.intake(example.job, example.sources).id
            [issued] = lab.issuing.issue_job(example.job, example.sources)
            _save(certificate_picture(lab.archive.pdf(issued.number)), folder / "certificate.png")
        _save(wizard_picture(Path(scratch), job_id), folder / "wizard.png")


if __name__ == "__main__":
    main()

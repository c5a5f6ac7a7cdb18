"""Remake the pictures of the README and the tutorial: `python -m scripts.pictures`."""

import os
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image, ImageOps
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from drivers.jobfile import load_job
from gui.app import application, open_window
from gui.kit.tasks import collect_garbage_here, finish_work
from gui.kit.theme import LIGHT
from gui.lists.preview import PreviewDialog
from gui.shell.preferences import Preferences, speak
from gui.shell.window import MainWindow
from gui.shell.workspace import Workspace
from gui.start.set_up import SetUpPage
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.lists.transfer import carry_out, preview
from reports.wording import LANGUAGES
from scripts import tutorial

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"
_EXAMPLE, _POINT = "sprt-ar-to-zn", "Sn"
_WINDOW_PX, _SCALE = (1120, 700), "1.5"
_TUTORIAL_WINDOW_PX, _TUTORIAL_PX = (1280, 760), 840  # the second fits the window of the manual
_PAGES, _PAGE_PX, _GAP_PX = (0, 2, 3), 640, 20


def _save(picture: Image.Image, path: Path, colours: int = 256) -> None:
    """With a palette, which a window or a page hardly misses, the file is much smaller."""
    reduced = picture.convert("RGB").quantize(colours, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    reduced.save(path, optimize=True)


def _grab(widget: QWidget) -> Image.Image:
    """Once the work that fills it has ended and been shown."""
    for _round in range(4):
        finish_work()
        QTest.qWait(150)
    return ImageOps.expand(Image.fromqpixmap(widget.grab()), 1, LIGHT.outline)


def wizard_picture(laboratory: Path, job_id: int) -> Image.Image:
    """The budget of one point, in the step Results."""
    window = open_window(laboratory)
    window.resize(*_WINDOW_PX)
    workspace = window.findChild(Workspace)
    assert workspace
    wizard = workspace.open_job(job_id)
    wizard.go_to("results")
    while wizard.draft.outcomes is None:
        QTest.qWait(50)
    wizard.page.tabs.open("budgets").point.editor.setCurrentText(_POINT)
    picture = _grab(window)
    window.close()
    window.release()
    return picture


def certificate_picture(pdf: bytes) -> Image.Image:
    """Three of its pages, side by side."""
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


def tutorial_pictures(scratch: Path) -> Iterator[tuple[str, Image.Image]]:
    """Each picture of the tutorial in the user's language, with its name."""
    set_up = SetUpPage(Path("practice"))
    set_up.resize(*_TUTORIAL_WINDOW_PX)
    set_up.show()
    yield "set-up", _grab(set_up)
    set_up.close()

    equipment, readings = tutorial.saved_files(scratch)
    lab = tutorial.practice_laboratory(scratch / "practice")
    lab.keys.make(tutorial.PASSWORD)
    window = MainWindow(Preferences(None))
    window.adopt(lab)
    window.resize(*_TUTORIAL_WINDOW_PX)
    window.show()
    workspace = window.findChild(Workspace)
    assert workspace
    dialog = PreviewDialog(window, workspace.context, "equipment", equipment)
    dialog.show()
    yield "import", _grab(dialog)
    dialog.close()
    carry_out(lab.session, preview(lab.session, "equipment", equipment))

    job_id = lab.jobs.intake(tutorial.practice_job(lab, readings)).id
    wizard = workspace.open_job(job_id)
    for step in ("service", "results"):
        wizard.go_to(step)
        yield step, _grab(window)
    lab.issuing.issue(job_id, key_password=tutorial.PASSWORD)
    wizard.refresh()
    wizard.go_to("certificate")
    yield "certificate", _grab(window)
    window.close()
    window.release()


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
    (folder / "tutorial").mkdir(exist_ok=True)
    for code in LANGUAGES:
        speak(code)
        with TemporaryDirectory() as scratch:
            for name, picture in tutorial_pictures(Path(scratch)):
                small = ImageOps.contain(picture, (_TUTORIAL_PX, _TUTORIAL_PX), Image.Resampling.LANCZOS)
                _save(small, folder / "tutorial" / f"{code}-{name}.png", colours=64)


if __name__ == "__main__":
    main()

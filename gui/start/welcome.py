"""The first start: a demonstration, a new laboratory, or one that exists already."""

from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QStackedWidget, QWidget

from engine.problems import Problem
from gui.kit import files
from gui.kit.layout import STRETCH, button, card, centred, column, emblem, label, row
from gui.kit.notices import Banner
from gui.kit.tasks import Progress, wait_for
from laboratory.storage.location import default_folder, demonstration_folder, holds_laboratory, last_folder
from reports.wording import LANGUAGES, _, describe, language

if TYPE_CHECKING:
    from laboratory.laboratory import Laboratory


def free_folder() -> Path:
    """A place for a new laboratory."""
    first = default_folder()
    numbered = (first.with_name(f"{first.name}-{number}") for number in count(2))
    return next(folder for folder in numbered if not folder.exists()) if holds_laboratory(first) else first


def _furnished_demonstration(progress: Progress) -> "Laboratory":
    """With certificates to audit, and a measured job to take through the wizard."""
    from drivers.jobfile import load_job
    from laboratory.demonstration import as_registered, create_demonstration, example_jobs, issue_examples
    from laboratory.demonstration.routine import add_routine_work

    lab = create_demonstration(demonstration_folder())
    try:
        issue_examples(lab, progress)
        example = load_job(example_jobs()["inm-in-sn"])
        lab.jobs.intake(as_registered(lab, example.job), example.sources)
        add_routine_work(lab)
    except BaseException:
        lab.close()
        raise
    return lab


class StartPages(QStackedWidget):
    """`folder` is one that was asked for: it holds no laboratory yet, or `problem` kept it from opening."""

    opened = Signal(object)
    folder_chosen = Signal(object)
    language_chosen = Signal(str)
    file_wanted = Signal()

    def __init__(self, folder: Path | None = None, problem: Problem | None = None) -> None:
        super().__init__()
        self._folder = folder
        self.banner = Banner()
        self.demonstration_button = button(_("Open the demonstration"), self._demonstrate, "primary")
        self.set_up_button = button(_("Set up my laboratory…"), self._set_up, "primary")
        self.open_button = button(_("Open a laboratory's folder…"), self._open, "link")
        self.join_button = button(_("Join a laboratory on a PostgreSQL server…"), self._join, "link")
        self.restore_button = button(_("Restore a backup…"), self._restore, "link")
        self.addWidget(self._welcome())
        self.setFocusProxy(self.demonstration_button)
        if folder and problem:
            self.banner.say(
                describe(problem), "bad", (_("Try again"), lambda: self.folder_chosen.emit(folder))
            )
        elif folder:
            self.banner.say(
                _("{folder} holds no laboratory yet. You can set one up there.", folder=str(folder))
            )
        elif last := last_folder():
            again = (_("Go back to it"), lambda: self.folder_chosen.emit(last))
            self.banner.say(
                _("The laboratory that you opened last is in {folder}.", folder=str(last)), "info", again
            )

    def _welcome(self) -> QWidget:
        purpose = _(
            "Calibration of platinum resistance thermometers, from the readings to a signed certificate."
        )
        names = column(label(_("Welcome to SPRTcal"), "title"), label(purpose, "muted"), gap=2)
        trial = _(
            "A laboratory with made-up equipment, jobs and certificates, ready to use. "
            "It asks for no password and marks every page DEMO."
        )
        own = _(
            "Enter your laboratory's details, your account and a signing key. It takes about two minutes."
        )
        choices = row(
            (card(_("Try it first"), label(trial), STRETCH, row(self.demonstration_button, STRETCH)), 1),
            (card(_("Start working"), label(own), STRETCH, row(self.set_up_button, STRETCH)), 1),
            gap=12,
        )
        check = button(_("Check a certificate without a laboratory…"), self.file_wanted.emit, "link")
        links = (self.open_button, self.join_button, self.restore_button, check)
        existing = card(
            _("Do you already have a laboratory?"), column(*(row(link, STRETCH) for link in links), gap=0)
        )
        return centred(
            760,
            row(emblem(64), (names, 1), gap=16),
            self.banner,
            choices,
            existing,
            row(STRETCH, *map(self._language_button, LANGUAGES)),
        )

    def _language_button(self, code: str) -> QPushButton:
        made = button(LANGUAGES[code][0], partial(self.language_chosen.emit, code), "link")
        made.setEnabled(code != language())
        return made

    def _place(self) -> Path:
        return self._folder if self._folder and not holds_laboratory(self._folder) else free_folder()

    def _demonstrate(self) -> None:
        if holds_laboratory(demonstration_folder()):
            self.folder_chosen.emit(demonstration_folder())
            return
        with self.banner.catching():
            self.opened.emit(wait_for(self, _("Preparing the demonstration…"), _furnished_demonstration))

    def _set_up(self) -> None:
        from gui.start.set_up import SetUpPage

        if self.count() == 1:
            page = SetUpPage(self._place())
            page.created.connect(self.opened)
            page.abandoned.connect(partial(self.setCurrentIndex, 0))
            self.addWidget(page)
        self.setCurrentIndex(1)
        if shown := self.currentWidget():
            shown.setFocus()

    def _open(self) -> None:
        if folder := files.choose_folder(self, _("Open a laboratory's folder")):
            self.folder_chosen.emit(folder)

    def _adopt(self, ask: Callable[[], "Laboratory | None"]) -> None:
        if lab := ask():
            self.opened.emit(lab)

    def _join(self) -> None:
        from gui.start.existing import join_server

        self._adopt(lambda: join_server(self, self._folder, self._place()))

    def _restore(self) -> None:
        from gui.start.existing import restore_backup

        self._adopt(lambda: restore_backup(self, self._place()))

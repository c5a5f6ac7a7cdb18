"""Fields whose value comes from a file: a path, a picture."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QLineEdit

from engine.problems import Problem
from gui.kit import files
from gui.kit.fields import Field
from gui.kit.layout import button, label
from reports.wording import _

_THUMBNAIL_PX = (140, 44)


class PathField(Field):
    """A file that matches `patterns`, or with none a folder."""

    def __init__(self, patterns: str = "") -> None:
        super().__init__()
        self._patterns = patterns
        self._browse = button(_("Choose…"), self._choose)
        self._lay_out(QLineEdit(), self._browse, fill=True)
        self._watch(self.editor)

    def value(self) -> Path | None:
        # Windows' "Copy as path" adds quotation marks.
        text = self.editor.text().strip().strip('"')
        return Path(text) if text else None

    def set_read_only(self, read_only: bool) -> None:
        super().set_read_only(read_only)
        self._browse.setEnabled(not read_only)

    def _show(self, value: Path | None) -> None:
        self.editor.setText(str(value or ""))

    def _choose(self) -> None:
        title = self.editor.accessibleName()
        path = (
            files.choose_file(self, title, self._patterns)
            if self._patterns
            else files.choose_folder(self, title)
        )
        if path:
            self._show(path)
            self.commit()


class PictureField(Field):
    """A picture that is chosen from a file. Its value is the file's bytes."""

    def __init__(self) -> None:
        super().__init__()
        self._picture: bytes | None = None
        self._thumbnail = label()
        self.remove_button = button(_("Remove"), lambda: self._take(None))
        self._lay_out(button(_("Choose a picture…"), self._choose), self.remove_button, self._thumbnail)
        self._show(None)

    def value(self) -> bytes | None:
        return self._picture

    def set_read_only(self, read_only: bool) -> None:
        self.editor.setEnabled(not read_only)
        self.remove_button.setEnabled(not read_only)

    def _show(self, value: bytes | None) -> None:
        self._picture = value
        self.remove_button.setVisible(value is not None)
        self._thumbnail.clear()
        picture = QPixmap()
        if value and picture.loadFromData(value):
            ratio = self.devicePixelRatioF()
            width, height = (round(side * ratio) for side in _THUMBNAIL_PX)
            smooth = Qt.TransformationMode.SmoothTransformation
            picture = picture.scaled(width, height, Qt.AspectRatioMode.KeepAspectRatio, smooth)
            picture.setDevicePixelRatio(ratio)
            self._thumbnail.setPixmap(picture)

    def _take(self, picture: bytes | None) -> None:
        self._show(picture)
        self._chosen()

    def _choose(self) -> None:
        from reports.pdf.pictures import check_picture

        if path := files.choose_file(self, self.editor.accessibleName(), "*.png *.jpg *.jpeg"):
            try:
                picture = files.read_file(path)
                check_picture(picture)
            except Problem as problem:
                self.show_problem(problem)
            else:
                self._take(picture)

"""What the tabs of the results have in common: the result on show, and the wording of its numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from engine.job import Job
from engine.result import Result
from gui.wizard.draft import Draft
from gui.wizard.page import Page
from reports.certificate.model import Certificate, PrintedFit, PrintedPoint
from reports.wording import decimal_sign, language, number
from reports.wording.phrases import Scientific, Text, Voice


@dataclass(frozen=True, eq=False)
class Shown:
    """One thermometer's result, and its values as the certificate rounds them."""

    job: Job
    result: Result
    printed: Certificate


def words(value: Text | Decimal | Scientific | None) -> str:
    """A certificate's value in the user's language, whatever the certificate's own."""
    if value is None:
        return ""
    if isinstance(value, Decimal) and value.is_infinite():
        return "∞"
    return Voice((language(),), decimal_sign()).plain(value)


def point_words(point: PrintedPoint) -> str:
    """A printed point's name, or its temperature if it has none."""
    return words(point.label) or f"{number(point.t90_C)} °C"


def fit_words(fit: PrintedFit) -> str:
    """A curve's name with its current."""
    return words(fit.name) + ("" if fit.current_mA is None else f", {words(fit.current_mA)} mA")


class ResultTab(Page):
    """A tab that is filled again only when `source` gives another result."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft)
        self.shown: Shown | None = None
        self._source = source

    def refresh(self) -> None:
        shown = self._source()
        if shown is not None and shown is not self.shown:
            self.shown = shown
            self.show_result(shown)

    def show_result(self, shown: Shown) -> None:
        raise NotImplementedError

"""What the current edition of the methods would change in a certificate that an earlier one issued."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from engine.editions import CURRENT, FIRST, edition_of
from engine.job import Job
from engine.problems import Message, Problem, message
from engine.result import Check, Result
from reports.wording import _, describe, number
from reports.wording.terms import VERDICTS, verdict_name

if TYPE_CHECKING:
    from engine.curves import Curve
    from reports.certificate.attachments import Attached

# If one of these is gone, the certificate would say less. Other rows come and go with them.
_MUST_STAY = ("point", "fit", "conformity")
_OVERALL = "conformity/verdict//"
_SAME_POINT_K = Decimal("0.5")
_NOT_THE_CURVE = ("low_C", "high_C", "max_U_mK", "k")


@dataclass(frozen=True)
class FigureChange:
    """A figure as it was printed, and as it would be; either is empty if there is none."""

    key: str
    old: str
    new: str
    size: float | None  # the change divided by the U that was printed; none if the two cannot be compared

    @property
    def is_verdict(self) -> bool:
        """Whether it is a verdict of conformity, at one point or overall."""
        return self.key.startswith(_OVERALL)

    def texts(self) -> list[str]:
        """Its name, the old and the new value, and its size, in the user's language."""
        from reports.certificate.figures import figure_name

        return [figure_name(self.key), self._text(self.old), self._text(self.new), size_text(self.size)]

    def _text(self, value: str) -> str:
        if not value:
            return "—"
        if self.is_verdict:
            return _(VERDICTS[value]) if value in VERDICTS else verdict_name(None)
        figure = Decimal(value)
        return number(figure, "e" if figure and figure.adjusted() < -6 else "")


def size_text(size: float | None) -> str:
    """A change as a multiple of U."""
    return "" if size is None else f"{number(size, '.2f')} U"


@dataclass(frozen=True)
class EditionChanges:
    """`figures` has the most telling first. `failed_checks` are those that did not fail at issue."""

    issued_edition: int
    figures: list[FigureChange] = field(default_factory=list)
    failed_checks: list[Check] = field(default_factory=list)
    problem: Message | None = None  # why there is nothing to compare
    currents_mA: tuple[str, str] | None = None  # the working current then and now, if it changes

    @property
    def verdict_changes(self) -> bool:
        """Whether any verdict of conformity would be another."""
        return any(each.is_verdict for each in self.figures)

    @property
    def size(self) -> float | None:
        """The largest change, as a multiple of the U that was printed."""
        return max((each.size for each in self.figures if each.size is not None), default=None)

    @property
    def severity(self) -> tuple[bool, bool, bool, float]:
        """A new Fail is worst, then any changed verdict, then a failed check, whose error has no size."""
        fails = any(each.is_verdict and each.new.endswith("fail") for each in self.figures)
        return fails, self.verdict_changes, bool(self.failed_checks or self.problem), self.size or 0.0

    @property
    def message(self) -> Message:
        """One sentence that names the two editions."""
        return message("verify.edition_differs", issued=self.issued_edition, current=CURRENT)

    def findings(self) -> list[str]:
        """Why it cannot be computed, and the checks that fail, in the user's language."""
        failed = [_("A check fails: {check}", check=each.message) for each in self.failed_checks]
        if self.currents_mA:
            old, new = map(Decimal, self.currents_mA)
            failed.append(
                _("The results were stated at {old} mA, and would be at {new} mA.", old=old, new=new)
            )
        return [describe(self.problem), *failed] if self.problem else failed

    def summary(self) -> str:
        """The kinds of change, in a few words."""
        kinds = [
            self.problem and _("Cannot be computed"),
            self.verdict_changes and _("A verdict changes"),
            self.failed_checks and _("Failed checks: {count}", count=len(self.failed_checks)),
            self.figures and _("Changed figures: {count}", count=len(self.figures)),
        ]
        return " · ".join(each for each in kinds if isinstance(each, str))

    def as_data(self) -> dict[str, Any]:
        """Plain JSON values."""
        return {
            "issued_edition": self.issued_edition,
            "edition": CURRENT,
            "verdict_changes": self.verdict_changes,
            "largest_change_in_U": self.size,
            "differences": [
                {"key": each.key, "old": each.old, "new": each.new, "change_in_U": each.size}
                for each in self.figures
            ],
            "failed_checks": [
                {"name": each.name, "message": describe(each.message)} for each in self.failed_checks
            ],
            "working_current_mA": self.currents_mA
            and dict(zip(("old", "new"), self.currents_mA, strict=True)),
            "problem": self.problem and describe(self.problem),
        }


def as_issued(attached_job: Job) -> Job:
    """A certificate's job, under the edition that issued it. Release 1.0.0 attached none."""
    return attached_job.under_edition(attached_job.edition or FIRST)


def edition_changes(attached: "Attached") -> EditionChanges | None:
    """None if no printed figure or verdict would change and no more checks fail. New figures do not count."""
    from engine.compute import compute
    from reports.certificate.build import build_certificate

    issued_edition = edition_of(as_issued(attached.job))
    if issued_edition == CURRENT:
        return None
    job = attached.job.under_edition(None)
    try:
        result = compute(job)
        certificate = build_certificate(job, result, attached.issue, attached.letterhead, budget_inputs=False)
    except Problem as problem:
        return EditionChanges(issued_edition, problem=message("verify.not_recomputed", problem=problem))
    new = certificate.figures()
    try:
        currents_mA = _changed_current(attached.figures, new)
        figures = _most_telling_first(_Comparison(attached, result, currents_mA).changes(new))
        failed = list(_newly_failed(attached.result, result))
    except (Problem, LookupError, TypeError, ValueError, ArithmeticError):
        damaged = Problem("certificate.damaged_attachment", name="certificate.json, result.json")
        return EditionChanges(issued_edition, problem=message("verify.not_readable", problem=damaged))
    if not (figures or failed or currents_mA):
        return None
    return EditionChanges(issued_edition, figures=figures, failed_checks=failed, currents_mA=currents_mA)


def changes_in_pdf(pdf: bytes) -> EditionChanges | None:
    """The same from a certificate's own attachments, which are what was signed."""
    from reports.documents import read_attachments

    try:
        attached = read_attachments(pdf)
    except Problem as problem:
        return EditionChanges(FIRST, problem=message("verify.not_readable", problem=problem))
    return edition_changes(attached)


def _changed_current(old: Mapping[str, str], new: Mapping[str, str]) -> tuple[str, str] | None:
    then, now = (
        max((key.split("/")[2] for key in figures if key.startswith("point/")), key=lambda at: float(at or 0))
        for figures in (old, new)
    )
    return (then, now) if then and now and then != now else None


def _most_telling_first(changes: Iterable[FigureChange]) -> list[FigureChange]:
    """Verdicts, and then by size. A table's many rows would hide the rest, so only its worst comes early."""
    ordered = sorted(changes, key=lambda each: (not each.is_verdict, -(each.size or 0.0)))
    worst = {each.key.split("/")[1]: each for each in reversed(ordered) if each.key.startswith("table/")}
    return sorted(ordered, key=lambda each: each.key.startswith("table/") and each not in worst.values())


def _newly_failed(issued: Mapping[str, Any], result: Result) -> Iterator[Check]:
    """One that was issued under concession was judged then."""
    known = Counter(each["name"] for each in issued.get("checks", ()) if not each["passed"])
    for check in result.failed_checks:
        known[check.name] -= 1
        if known[check.name] < 0:
            yield check


def _judged_C(key: str) -> Decimal | None:
    part, _quantity, _current, subject = key.split("/", 3)
    return Decimal(subject.partition(" ")[0]) if part == "conformity" and subject else None


class _Comparison:
    def __init__(self, attached: "Attached", result: Result, currents_mA: tuple[str, str] | None) -> None:
        self._currents_mA = dict([currents_mA] if currents_mA else [])
        self._issued, self._old, self._result = attached.result, attached.figures, result
        self._shifts_mK: dict[tuple[str, str], float] = {}

    def changes(self, new: Mapping[str, str]) -> Iterator[FigureChange]:
        for key, old in self._old.items():
            part, quantity, current, subject = key.split("/", 3)
            same = f"{part}/{quantity}/{self._currents_mA.get(current, current)}/{subject}"
            value = new.get(same) or self._at_nearest_point(key, new)
            if value == old or not (value or key.startswith(_MUST_STAY)):
                continue
            if not value or "/verdict/" in key:
                yield FigureChange(key=key, old=old, new=value, size=None)
            elif change := abs(float(Decimal(value) - Decimal(old))):
                yield FigureChange(key=key, old=old, new=value, size=self._size(key, change))
        # A point that is judged for the first time is no change by itself, but may explain one.
        if self._old.get(_OVERALL) != new.get(_OVERALL):
            for key, value in new.items():
                if (
                    key.startswith(_OVERALL)
                    and value.endswith("fail")
                    and key != _OVERALL
                    and not self._at_nearest_point(key, self._old)
                ):
                    yield FigureChange(key=key, old="", new=value, size=None)

    @staticmethod
    def _at_nearest_point(key: str, new: Mapping[str, str]) -> str:
        """A judged point is named by its printed temperature, whose digits follow U."""
        if (t_C := _judged_C(key)) is None:
            return ""
        prefix = key.rpartition("/")[0] + "/"
        others = [
            (abs(other_C - t_C), value)
            for other, value in new.items()
            if other.startswith(prefix) and (other_C := _judged_C(other)) is not None
        ]
        distance_K, value = min(others, default=(_SAME_POINT_K, ""))
        return value if distance_K < _SAME_POINT_K else ""

    def _size(self, key: str, change: float) -> float | None:
        part, quantity, current, subject = key.split("/", 3)

        def beside(name: str) -> float:
            keys = (f"{part}/{name}/{at}/{subject}" for at in (current, ""))
            return next((abs(float(self._old[each])) for each in keys if each in self._old), 0.0)

        U_mK = beside("U_mK") or beside("max_U_mK") or 1e3 * beside("U_C")
        U_ohm = beside("U_ohm") or (beside("slope_K_per_ohm") and U_mK / 1e3 / beside("slope_K_per_ohm"))
        if part == "fit" and quantity not in _NOT_THE_CURVE:
            change, U = self._curve_shift_mK(subject, current), U_mK
        elif quantity in ("U_mK", "max_U_mK"):
            U = U_mK
        elif quantity in ("t90_C", "error_C", "U_C"):
            U = U_mK / 1e3
        elif quantity in ("resistance_ohm", "U_ohm"):
            U = U_ohm
        elif quantity == "W":
            U = U_ohm * beside("W") / beside("resistance_ohm")
        else:
            return None
        return change / U if U else None

    def _curve_shift_mK(self, name: str, current: str) -> float:
        """The largest distance between the old curve and the new, since one coefficient alone says little."""
        if (name, current) not in self._shifts_mK:
            old = [fit for fit in self._issued["fits"] if (fit["subrange"] or fit["fit"]) == name]
            new = [fit for fit in self._result.fits if (fit.subrange or fit.kind) == name]
            shifts_mK = [
                _distance_mK(before, after.curve)
                for before, after in zip(old, new, strict=False)
                if not current or abs((before["current_mA"] or 0.0) - float(current)) < 1e-6
            ]
            self._shifts_mK[name, current] = max(shifts_mK, default=0.0)
        return self._shifts_mK[name, current]


def _distance_mK(issued: Mapping[str, Any], new: "Curve") -> float:
    """`issued` is a fit of the attached result, with the same equation as `new`."""
    import numpy as np

    low_C, high_C = issued["range_C"]
    old = replace(
        new, coefficients=issued["coefficients"], rtpw_ohm=issued["rtpw_ohm"], low_C=low_C, high_C=high_C
    )
    t_C = np.linspace(low_C, high_C, 50)
    shift_K = (new.resistance_ohm(t_C) - old.resistance_ohm(t_C)) / old.sensitivity_ohm_per_K(t_C)
    return float(1e3 * np.abs(np.nan_to_num(shift_K)).max())

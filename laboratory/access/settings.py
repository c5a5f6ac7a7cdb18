"""What the head of the laboratory decides once for all jobs."""

import hashlib
import json
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from sqlalchemy import Connection

from engine.equipment import LocalPoint
from engine.job import BudgetAddition, Cmc, Job, Limits, Options, Presentation
from engine.problems import Problem
from engine.record import Fault, Record
from laboratory.access.number_pattern import check_pattern
from laboratory.access.stored import read_entry, verify_entry, write_entry
from laboratory.storage.ledger import Ledger
from reports.letterhead import Letterhead
from reports.signing.model import TimeStamping

AREA = "laboratory"


def _pattern(pattern: str) -> str:
    try:
        check_pattern(pattern)
    except Problem as problem:
        raise Fault(problem) from None
    return pattern


def _distinct(rows: tuple[BudgetAddition, ...]) -> tuple[BudgetAddition, ...]:
    """No job could be computed with two rows of one name."""
    names = [row.name for row in rows]
    for name in names:
        if not name.strip() or names.count(name) > 1:
            raise Fault(Problem("job.name_taken", name=name))
    return rows


class BackupPlan(Record):
    """The backups that the window makes by itself."""

    automatic: bool = True
    every_days: Annotated[int, Field(ge=1, le=365)] = 1
    keep: Annotated[int, Field(ge=2, le=1000)] = 7  # the newest; one from each recent month is kept too
    folder: str = ""  # empty for `backups` in the laboratory's folder


class Settings(Record):
    """The laboratory's settings. A job copies its `rules` at intake."""

    letterhead: Letterhead = Letterhead()
    cmc: tuple[Cmc, ...] = ()
    limits: Limits = Limits()
    options: Options = Options()
    presentation: Presentation = Presentation()
    local_points: tuple[LocalPoint, ...] = ()
    budget_rows: Annotated[tuple[BudgetAddition, ...], AfterValidator(_distinct)] = ()
    number_pattern: Annotated[str, AfterValidator(_pattern)] = "{year}-{number:04}"
    first_number: Annotated[int, Field(ge=1, le=10**9)] = 1
    one_person: bool = False  # whoever submits a job may approve it too, and then signs once
    technician_signs: bool = True
    time_stamping: TimeStamping = TimeStamping()
    due_warning_days: Annotated[int, Field(ge=0, le=3650)] = 30
    backups: BackupPlan = BackupPlan()

    def rules(self) -> dict[str, Any]:
        """The keys of a job that it copies from here."""
        defaults = {
            key: getattr(self, key) for key in ("options", "presentation", "local_points", "budget_rows")
        }
        return defaults | self.binding_rules()

    def binding_rules(self) -> dict[str, Any]:
        """Those of the rules that a technician may not change in a job."""
        return {"cmc": self.cmc, "limits": self.limits}


def rules_digest(holder: Job | Settings) -> str:
    """Of the CMC, the check limits and the laboratory's budget rows, which a technician may not loosen."""
    rules: list[Any] = [[cmc.as_data() for cmc in holder.cmc], holder.limits.as_data()]
    rules += [row.as_data() for row in holder.budget_rows]
    return hashlib.sha256(json.dumps(rules, sort_keys=True).encode()).hexdigest()[:32]


def read_settings(connection: Connection) -> Settings:
    """The settings as they are stored, for showing."""
    try:
        data = read_entry(connection, AREA, "settings")
    except (KeyError, ValueError):
        raise Problem("laboratory.settings_damaged") from None
    return Settings.parse(data)


def verified_settings(connection: Connection) -> Settings:
    """The settings for copying into a job or a certificate. Refuses them if they differ from the log."""
    for name in ("identity", "settings"):
        verify_entry(connection, AREA, name)
    return read_settings(connection)


def write_settings(ledger: Ledger, settings: Settings, *, demonstration: bool) -> None:
    """A demonstration cannot shed its mark, since its keys have no password of their own."""
    if not settings.letterhead.name.strip():
        raise Problem("laboratory.name_needed")
    marked = settings.changed(letterhead=settings.letterhead.changed(demonstration=demonstration))
    write_entry(ledger, AREA, "settings", marked.as_data())

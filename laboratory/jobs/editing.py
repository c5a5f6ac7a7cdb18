"""Editing a job: each change is logged, another person's is never overwritten, and nothing typed is lost."""

import datetime
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal

from sqlalchemy import Connection, select

from engine.job import Job
from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.stored import read_entry, write_entry
from laboratory.jobs import outbox
from laboratory.jobs.outbox import Edit
from laboratory.jobs.records import (
    EDITABLE,
    check_role,
    data_of,
    entry_of,
    in_state,
    job_number,
    listing,
    topic,
)
from laboratory.storage.changes import Change, Clash, differences, merge
from laboratory.storage.files import Source, attach
from laboratory.storage.ledger import Ledger, Row, as_json, fetch
from laboratory.storage.tables import job_contents, jobs, log


class Conflict(Refusal):
    """Someone else changed or submitted the job meanwhile. `JobEditor.resolve` settles it."""

    def __init__(
        self, job: str, person: str, time: datetime.datetime, theirs: list[Change], clashes: list[Clash]
    ) -> None:
        super().__init__(
            "laboratory.conflict", job=job, person=person, time=f"{time.astimezone():%Y-%m-%d %H:%M}"
        )
        self.person, self.time, self.theirs, self.clashes = person, time, theirs, clashes


class JobEditor:
    """`job` is always what was last typed, whether or not it has been stored."""

    def __init__(self, session: Session, job_id: int) -> None:
        self._session = session
        self._id = job_id
        self._lock = threading.RLock()
        self._edit = Edit(0, {}, {})
        self._path = (
            session.folder / "unsent" / f"{session.identity}-job-{job_id}-person-{session.me.id}.json"
        )
        self._edit = outbox.recover(self._path) or self._edit
        self.reload()

    @property
    def unsent(self) -> bool:
        return not self._edit.is_empty or self._edit.in_doubt is not None

    @property
    def editable(self) -> bool:
        return self.entry.editable and self._session.me.may("intake")

    def reload(self) -> None:
        """Take up the stored job and its state. An unsent edit stays."""
        with self._lock, self._session.reading() as connection:
            self.entry = entry_of(connection, self._id)
            if not self.unsent:
                content = fetch(connection, job_contents, self._id)
                data = data_of(content)
                self._edit = Edit(content["revision"], data, data)
            self.job = Job.parse(self._edit.data)
            try:
                self.step: str = read_entry(connection, "steps", str(self._id))
            except KeyError:
                self.step = ""

    def set_step(self, name: str) -> None:
        """Remember where to reopen the job. That is not worth an error, or a wait for a lost connection."""
        moved, self.step = name != self.step, name
        if moved and self.editable and not self.unsent:
            with suppress(Problem), self._session.writing("intake", action="job.step") as ledger:
                write_entry(ledger, "steps", str(self._id), name)

    def save(self, job: Job, reason: str = "", sources: Sequence[Source] = ()) -> None:
        with self._lock:
            data, edit = job.as_data(), self._edit
            if data != edit.data or sources:
                self._session.require("intake")
                check_role(self._session, differences(edit.data, data))
                if not self.entry.editable:
                    with self._session.reading() as connection:
                        in_state(connection, self._id, *EDITABLE)
                reasons = edit.reasons if reason in ("", *edit.reasons) else (*edit.reasons, reason)
                self._edit = replace(edit, data=data, reasons=reasons, sources=(*edit.sources, *sources))
                self.job = job
            self.flush()

    def flush(self) -> None:
        """Send what is unsent. On any failure it stays here, and in a file on this computer."""
        with self._lock:
            if not self.unsent:
                return
            sending = False
            # A server that has gone silent takes seconds to give up on, and the user may not wait.
            if self._session.store.on_server:
                self._keep_locally()
            try:
                with self._session.writing("intake", action="job.edited", topic=topic(self._id)) as ledger:
                    row, content = self._unchanged_rows(ledger.connection)
                    revision = self._store(ledger, row, content, self._edit.base, self.job, self._edit.data)
                    entry = entry_of(ledger.connection, self._id)
                    sending = True
            except Problem:
                if sending:
                    self._edit = replace(self._edit, in_doubt=self._edit.data)
                self._keep_locally()
                raise
            self.entry = entry
            self._settled(revision, self._edit.data)

    def _keep_locally(self) -> None:
        # With the disk full too, the edit is still in memory, and the caller hears of the first fault.
        with suppress(Problem):
            outbox.keep(self._path, self._edit)

    def _settled(self, revision: int, data: dict[str, Any]) -> None:
        self._edit = Edit(revision, data, data)
        with suppress(OSError):
            self._path.unlink()

    def _unchanged_rows(self, connection: Connection) -> tuple[Row, Row]:
        row, content = fetch(connection, jobs, self._id), fetch(connection, job_contents, self._id)
        edit = self._edit
        if content["revision"] != edit.revision and (stored := data_of(content)) in (
            edit.data,
            edit.in_doubt,
        ):
            edit = self._edit = replace(edit, revision=content["revision"], base=stored, in_doubt=None)
        if content["revision"] == edit.revision and (row["state"] in EDITABLE or edit.is_empty):
            return row, content
        stored = data_of(content)
        last = connection.execute(
            select(log).where(log.c.topic == topic(self._id)).order_by(log.c.id.desc()).limit(1)
        ).one()
        clashes = self._merged(row, stored, prefer_mine=False)[1]
        time = datetime.datetime.fromisoformat(last.time)
        raise Conflict(job_number(self._id), last.person, time, differences(edit.base, stored), clashes)

    def _merged(self, row: Row, stored: dict[str, Any], prefer_mine: bool) -> tuple[Job, list[Clash]]:
        base, mine = self._edit.base, self._edit.data
        if row["state"] not in EDITABLE:
            return Job.parse(stored), [
                Clash(each.key, each.new, each.old) for each in differences(base, mine)
            ]
        data, clashes = merge(base, mine, stored, prefer_mine=prefer_mine)
        try:
            return Job.parse(data), clashes
        except Problem:
            # Each edit is sound alone, but not both together: one states u and the other U, say.
            clashes = [Clash(each.key, each.new, each.old) for each in differences(stored, mine)]
            return Job.parse(mine if prefer_mine else stored), clashes

    def resolve(self, keep: Literal["mine", "theirs"]) -> None:
        """Merge both people's edits. Where they clash `keep` stands, and the other value goes to the log."""
        with self._lock:
            with self._session.writing("intake", action="job.merged", topic=topic(self._id)) as ledger:
                row, content = (fetch(ledger.connection, table, self._id) for table in (jobs, job_contents))
                stored = data_of(content)
                job, clashes = self._merged(row, stored, prefer_mine=keep == "mine")
                if clashes and (keep == "theirs" or row["state"] not in EDITABLE):
                    ledger.about(action="job.set_aside").note(
                        [Change(c.key, c.mine, c.theirs) for c in clashes]
                    )
                revision = self._store(ledger, row, content, stored, job, job.as_data())
            self.job = job
            self._settled(revision, job.as_data())
            self.reload()

    def _store(
        self, ledger: Ledger, row: Row, content: Row, old: dict[str, Any], job: Job, new: dict[str, Any]
    ) -> int:
        changes = differences(old, new)
        check_role(self._session, changes)
        exclusions = [change.new for change in changes if change.key.endswith(".excluded") and change.new]
        # After a job was sent back or its certificate recalled, that is why it is being changed.
        reasons = (
            self._edit.reasons or dict.fromkeys(exclusions) or [row["note"] or row["replacement_reason"]]
        )
        ledger = ledger.about(reason="; ".join(reasons))
        attach(ledger, topic(self._id), self._edit.sources)
        if not changes:
            return int(content["revision"])
        state = "measuring" if job.readings else row["state"]
        ledger.about(action="job.listed").update(jobs, row, state=state, **listing(job, self._id))
        revision: int = content["revision"] + 1
        ledger.update(
            job_contents,
            content,
            changes,
            revision=revision,
            changed=clock.now().isoformat(),
            data=as_json(new),
        )
        return revision

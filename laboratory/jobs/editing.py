"""Editing a job: each change is logged, another person's is never overwritten, and nothing typed is lost."""

import datetime
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from sqlalchemy import Connection, select

from engine.job import Job
from engine.problems import Problem, Refusal
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.stored import read_entry, write_entry
from laboratory.jobs.outbox import Edit, JobData, Outbox, rebased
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
    """`job` is always what was last typed, whether or not it has been stored.

    One thread may `queue` edits while another waits for the database in any of the other calls.
    """

    def __init__(self, session: Session, job_id: int) -> None:
        self._session = session
        self._id = job_id
        self._calling = threading.RLock()  # held for a whole call to the database
        self._typing = threading.RLock()  # held briefly, while `_edit` and `job` change
        self._outbox = Outbox(session, job_id)
        self._edit = self._outbox.recover() or Edit(revision=0, base={}, data={})
        self.job = Job.parse(self._edit.data)
        self.reload()
        if later := self._outbox.recover_waiting():
            data = rebased(later.base, later.data, self._edit.data)
            self._edit, self.job = self._edit.followed_by(data, later.reasons, later.sources), Job.parse(data)
            self._keep_locally()

    @property
    def pending(self) -> bool:
        """Whether an edit is waiting on this computer for the database to take it."""
        return not self._edit.is_empty

    @property
    def editable(self) -> bool:
        """Whether the job's state and the person's roles allow any edit."""
        return self.entry.editable and self._session.me.may("intake")

    def reload(self) -> None:
        """Take up the stored job and its state. A pending edit stays."""
        with self._calling, self._session.reading() as connection:
            self.entry = entry_of(connection, self._id)
            if (before := self._edit).is_empty:
                content = fetch(connection, job_contents, self._id)
                self._settle(before, content["revision"], data_of(content))
            try:
                self.step: str = read_entry(connection, "steps", str(self._id))
            except KeyError:
                self.step = ""

    def set_step(self, name: str) -> None:
        """Remember where to reopen the job. That is not worth an error, or a wait for a lost connection."""
        moved, self.step = name != self.step, name
        if moved and self.editable and not self.pending:
            with suppress(Problem), self._session.writing("intake", action="job.step") as ledger:
                write_entry(ledger, "steps", str(self._id), name)

    def save(self, job: Job, reason: str = "", sources: Sequence[Source] = ()) -> None:
        """Take the edit and send it."""
        self._take(job, reason, sources)
        self.flush()

    def queue(
        self, job: Job, reason: str = "", sources: Sequence[Source] = (), *, based_on: Job | None = None
    ) -> None:
        """Put the edit in the outbox for `flush`, without waiting for the database.

        `based_on` is the job that it was made from, which another thread may have replaced meanwhile.
        """
        with self._typing:
            if based_on is not None and based_on is not self.job:
                job = Job.parse(rebased(based_on.as_data(), job.as_data(), self._edit.data))
            if self._take(job, reason, sources):
                self._outbox.keep(self._edit)

    def _take(self, job: Job, reason: str, sources: Sequence[Source]) -> bool:
        with self._typing:
            data, edit = job.as_data(), self._edit
            if data == edit.data and not sources:
                return False
            self._session.require("intake")
            check_role(self._session, differences(edit.data, data))
            if not self.entry.editable:
                with self._session.reading() as connection:
                    in_state(connection, self._id, *EDITABLE)
            self._edit, self.job = edit.followed_by(data, (reason,) if reason else (), tuple(sources)), job
            return True

    def flush(self) -> None:
        """Send what is pending, and whatever is queued meanwhile. On any failure it stays in the outbox."""
        with self._calling:
            try:
                while self.pending:
                    self._send()
            except Problem:
                self._keep_locally()
                raise

    def _send(self) -> None:
        # A server that has gone silent takes seconds to give up on, and the user may not wait.
        if self._session.store.on_server:
            self._keep_locally()
        with self._session.writing("intake", action="job.edited", topic=topic(self._id)) as ledger:
            row, content = self._unchanged_rows(ledger.connection)
            with self._typing:
                sent, job = self._edit, self.job
            revision = self._store(ledger, row, content, sent, job)
            entry = entry_of(ledger.connection, self._id)
            with self._typing:
                self._edit = replace(self._edit, in_doubt=sent.data)
                if self._edit.data is not sent.data:
                    self._keep_locally()
        self.entry = entry
        self._settle(sent, revision, sent.data)
        self._keep_locally()

    def _keep_locally(self) -> None:
        # With the disk full too, the edit is still in memory, and the caller hears of the first fault.
        with self._typing, suppress(Problem):
            if self.pending:
                self._outbox.keep(self._edit)
            else:
                self._outbox.clear()

    def _settle(self, sent: Edit, revision: int, stored: JobData) -> None:
        """The database holds `stored` in place of `sent`. What was queued after that stays pending."""
        with self._typing:
            now = self._edit
            data = stored if now.data is sent.data else rebased(sent.data, now.data, stored)
            if data != now.data:
                self.job = Job.parse(data)
            self._edit = Edit(
                revision=revision,
                base=stored,
                data=data,
                reasons=now.reasons[len(sent.reasons) :],
                sources=now.sources[len(sent.sources) :],
            )

    def _unchanged_rows(self, connection: Connection) -> tuple[Row, Row]:
        row, content = fetch(connection, jobs, self._id), fetch(connection, job_contents, self._id)
        stored = data_of(content)
        with self._typing:
            edit = replace(self._edit, in_doubt=None)
            if stored in (edit.data, self._edit.in_doubt):
                edit = replace(edit, revision=content["revision"], base=stored)
            self._edit = edit
        # After a restore, another state of the job can have the revision that an old edit started from.
        unchanged = content["revision"] == edit.revision and stored == edit.base
        if unchanged and (row["state"] in EDITABLE or edit.is_empty):
            return row, content
        last = connection.execute(
            select(log).where(log.c.topic == topic(self._id)).order_by(log.c.id.desc()).limit(1)
        ).one()
        clashes = _merged(edit, row, stored, prefer_mine=False)[1]
        time = datetime.datetime.fromisoformat(last.time)
        raise Conflict(job_number(self._id), last.person, time, differences(edit.base, stored), clashes)

    def resolve(self, keep: Literal["mine", "theirs"]) -> None:
        """Merge both people's edits. Where they clash `keep` stands, and the other value goes to the log."""
        with self._calling:
            with self._session.writing("intake", action="job.merged", topic=topic(self._id)) as ledger:
                row, content = (fetch(ledger.connection, table, self._id) for table in (jobs, job_contents))
                mine, stored = self._edit, data_of(content)
                job, clashes = _merged(mine, row, stored, prefer_mine=keep == "mine")
                if clashes and (keep == "theirs" or row["state"] not in EDITABLE):
                    ledger.about(action="job.set_aside").note(
                        [Change(c.key, c.mine, c.theirs) for c in clashes]
                    )
                merged = replace(mine, base=stored, data=job.as_data())
                revision = self._store(ledger, row, content, merged, job)
            self._settle(mine, revision, merged.data)
            self._keep_locally()
            self.reload()

    def _store(self, ledger: Ledger, row: Row, content: Row, edit: Edit, job: Job) -> int:
        changes = differences(edit.base, edit.data)
        check_role(self._session, changes)
        exclusions = [change.new for change in changes if change.key.endswith(".excluded") and change.new]
        # After a job was sent back or its certificate recalled, that is why it is being changed.
        reasons = edit.reasons or exclusions or [row["note"] or row["replacement_reason"]]
        ledger = ledger.about(reason="; ".join(dict.fromkeys(reasons)))
        attach(ledger, topic(self._id), edit.sources)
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
            data=as_json(edit.data),
        )
        return revision


def _merged(edit: Edit, row: Row, stored: JobData, *, prefer_mine: bool) -> tuple[Job, list[Clash]]:
    base, mine = edit.base, edit.data
    if row["state"] not in EDITABLE:
        return Job.parse(stored), [Clash(each.key, each.new, each.old) for each in differences(base, mine)]
    data, clashes = merge(base, mine, stored, prefer_mine=prefer_mine)
    try:
        return Job.parse(data), clashes
    except Problem:
        # Each edit is sound alone, but not both together: one states u and the other U, say.
        clashes = [Clash(each.key, each.new, each.old) for each in differences(stored, mine)]
        return Job.parse(mine if prefer_mine else stored), clashes

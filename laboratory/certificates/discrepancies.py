"""What this computer's evidence knows of the certificates, and the database does not."""

from dataclasses import dataclass

from sqlalchemy import select

from engine.problems import Message, message
from laboratory.access.session import Session
from laboratory.certificates.archive import EVER_ISSUED
from laboratory.certificates.holds import all_evidence, holds
from laboratory.storage.evidence import SeenCertificate
from laboratory.storage.ledger import Row
from laboratory.storage.tables import certificates

_MOST_NAMED = 20


@dataclass(frozen=True)
class Survey:
    """The state of the records, for whoever reconciles them."""

    holds: list[Message]
    missing: list[SeenCertificate]  # these come back from their PDFs, or are recorded as lost
    changed: list[SeenCertificate]  # withdrawn, superseded or made void since
    given_twice: list[str]
    last_number: str  # the newest that the database or the evidence knows

    def messages(self) -> list[Message]:
        """The same in words, without the holds."""
        last = (
            message("laboratory.last_known", number=self.last_number)
            if self.last_number
            else message("laboratory.none_known")
        )
        lists = {"to_recover": self.missing, "to_change": self.changed}
        return [
            last,
            *in_words(
                {name: [seen.number for seen in each] for name, each in lists.items()}
                | {"given_twice": self.given_twice}
            ),
        ]


def in_words(lists: dict[str, list[str]]) -> list[Message]:
    """A sentence for each list of numbers that is not empty. The keys name the messages."""
    return [
        message(
            f"laboratory.{name}",
            count=len(numbers),
            numbers=numbers
            if len(numbers) <= _MOST_NAMED
            else [*numbers[: _MOST_NAMED - 1], "…", numbers[-1]],
        )
        for name, numbers in lists.items()
        if numbers
    ]


def survey(session: Session) -> Survey:
    """Compare the database with the evidence. This changes nothing."""
    waiting, known = holds(session), all_evidence(session)
    with session.store.transaction() as connection:
        found = known.discrepancies(connection)
        newest = select(certificates.c.date, certificates.c.position, certificates.c.number)
        numbers = [
            tuple(row) for row in connection.execute(newest.order_by(certificates.c.id.desc()).limit(1))
        ]
    twice = [seen.number for seen, row in found if row and seen.is_other_than(row)]
    missing = [seen for seen, row in found if seen.number not in twice and _lacks_documents(seen, row)]
    return Survey(
        holds=waiting,
        missing=missing,
        changed=[seen for seen, row in found if seen.number not in twice and not _lacks_documents(seen, row)],
        given_twice=twice,
        last_number=max(
            [*numbers, *((seen.date, seen.position, seen.number) for seen in missing)], default=("",)
        )[-1],
    )


def _lacks_documents(seen: SeenCertificate, row: Row | None) -> bool:
    return row is None or (seen.state in EVER_ISSUED and row["state"] not in EVER_ISSUED)

"""The four questions that an auditor asks of a certificate, and the evidence for their answers."""

from PySide6.QtWidgets import QWidget

from gui.audit.archive import STANDING_MARKS
from gui.kit.layout import STRETCH, Item, card, label, row, scrolled
from gui.kit.listing import readable, time_text
from gui.kit.marks import State, StateLabel
from gui.kit.tables import TextTable
from laboratory.audit.verification import SignatureReport, Verification
from laboratory.certificates.archive import STATUS_NAMES
from reports.certificate.figures import figure_name
from reports.wording import N_, _, describe

Answer = tuple[str, State]
_MOST_DIFFERENCES = 200
_SIGNED_AS = {"technician": N_("Technician"), "signer": N_("Signer")}


def _intact(found: Verification) -> Answer:
    if not found.intact:
        return _("No. It was altered after signing."), "bad"
    if not found.signatures:
        return _("It has no signature, so changes cannot be detected."), "caution"
    return _("Yes. Nothing has changed since it was signed."), "good"


def _signers(found: Verification) -> Answer:
    names = list(dict.fromkeys(each.person or each.name for each in found.signatures))
    if not names:
        return _("Nobody."), "caution"
    if any(each.ours is False for each in found.signatures):
        return _("{names}. A key is not this laboratory's.", names=names), "bad"
    if not found.intact:
        return _("{names}, but not the file as it is now.", names=names), "bad"
    if not all(each.key_valid_then for each in found.signatures):
        return _("{names}. A key was not valid when it signed.", names=names), "bad"
    if any(note.code == "laboratory.key_compromised" for note in found.notes):
        return _("{names}. A key was later reported compromised.", names=names), "caution"
    if found.verdict in ("unsigned", "void"):
        return _("{names}. A signature is missing.", names=names), "caution"
    if all(each.ours for each in found.signatures):
        return _("{names}, with this laboratory's keys.", names=names), "good"
    return _("{names}, according to the keys. Compare their fingerprints.", names=names), "info"


def _current(found: Verification) -> Answer:
    entry = found.standing
    if found.verdict == "valid":
        return _("Yes. It has been neither replaced nor withdrawn."), "good"
    if found.verdict == "intact":
        return _("Only its laboratory's records can tell."), "info"
    if entry is None or found.verdict in ("altered", "not-in-archive", "unknown-key"):
        return _("The archive does not confirm this file."), "caution"
    words = {
        "superseded": _("No. It was replaced by {number}.", number=entry.replaced_by),
        "withdrawn": _("No. It was withdrawn."),
        "void": _("No. Its number is void."),
        "signing": _("Not issued yet. Next to sign: {name}.", name=entry.awaiting),
        "issued": _("This copy is unfinished. The archive holds the issued one."),
    }
    answer = words.get(entry.state) or _(STATUS_NAMES[entry.state])
    return answer, "caution" if entry.state == "issued" else STANDING_MARKS[entry.state]


def _recomputes(found: Verification) -> Answer:
    if found.intact and found.pages_agree is False:
        return _("No. Its pages do not show what its attachments hold."), "bad"
    if found.current_edition:
        return _(
            "Yes, with edition {edition} of the methods. The current edition gives something else.",
            edition=found.edition,
        ), "caution"
    if found.recomputes:
        return _(
            "Yes. SPRTcal {version} gives every printed figure again.", version=found.this_version
        ), "good"
    if found.differences:
        return _("No. Figures that differ: {count}.", count=len(found.differences)), "bad"
    if found.recomputes is None:
        return _("It has no reliable data to recompute from."), "pending"
    return _("No. Its job could not be computed."), "bad"


_QUESTIONS = {
    "intact": (N_("Is it intact?"), _intact),
    "signers": (N_("Who signed it?"), _signers),
    "current": (N_("Is it still current?"), _current),
    "recomputes": (N_("Does it recompute?"), _recomputes),
}


class Answers(QWidget):
    """A card for each question, with its answer."""

    def __init__(self, found: Verification) -> None:
        super().__init__()
        self.answers = {name: StateLabel(*answer(found)) for name, (_question, answer) in _QUESTIONS.items()}
        cards = [
            (card("", label(_(question), "strong"), self.answers[name], STRETCH), 1)
            for name, (question, _answer) in _QUESTIONS.items()
        ]
        self.setLayout(row(*cards, gap=10))


def _signature_texts(signature: SignatureReport) -> list[str]:
    holder = {True: signature.person, False: _("Unknown"), None: _("Not looked up")}[signature.ours]
    clock = _("time-stamp server") if signature.time_stamped else _("signer's computer")
    return [
        _(_SIGNED_AS.get(signature.field, N_("Countersignature"))),
        signature.name,
        holder,
        f"{time_text(signature.time)} ({clock})",
        _("Yes") if signature.key_valid_then else _("No"),
    ]


def _differences(found: Verification) -> list[Item]:
    printed = _("Printed by SPRTcal {version}", version=found.issued_version)
    recomputed = _("Recomputed by SPRTcal {version}", version=found.this_version)
    table = TextTable([_("Figure"), printed, recomputed])
    shown = found.differences[:_MOST_DIFFERENCES]
    table.set_rows([[figure_name(each.key), each.printed, each.recomputed] for each in shown])
    return [label(_("Figures that differ"), "heading"), table]


def evidence(found: Verification) -> QWidget:
    """The findings, the figures that differ, and each signature."""
    items: list[Item] = [StateLabel(describe(each), "bad") for each in found.page_findings]
    items += [StateLabel(describe(note), "info" if found.passed else "caution") for note in found.notes]
    signatures = [*found.signatures, *found.countersignatures]
    if found.differences:
        items += _differences(found)
    if signatures:
        table = TextTable(
            [_("Signed as"), _("Name on the key"), _("Holder in our records"), _("When"), _("Key valid then")]
        )
        table.set_rows([_signature_texts(each) for each in signatures])
        prints = [f"{each.name} · SHA-256 {readable(each.fingerprint)}" for each in signatures]
        items += [
            label(_("Signatures"), "heading"),
            table,
            label("\n".join(prints), "muted", selectable=True),
        ]
    if found.issue and found.issue.chain_head:
        chain = _(
            "Issued by SPRTcal {version}, at line {line} of the log, whose hash is {head}.",
            version=found.issued_version,
            line=found.issue.chain_sequence,
            head=found.issue.chain_head,
        )
        items.append(label(chain, "muted", selectable=True))
    if found.issue and found.issue.concession:
        items.append(
            StateLabel(
                _("Issued under concession. Reason: {reason}", reason=found.issue.concession), "caution"
            )
        )
    return scrolled(*items, STRETCH)

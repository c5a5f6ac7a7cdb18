"""Who signs, and the time stamp on their signatures."""

from collections.abc import Callable

from engine.problems import Problem
from gui.kit import files
from gui.kit.asking import require
from gui.kit.fields import CheckField, Field, NumberField, TextField
from gui.kit.layout import button, holder, label, row
from gui.kit.listing import time_text
from gui.kit.marks import StateLabel
from gui.kit.tasks import wait_for
from gui.settings.sections import SettingsForm
from reports.wording import _, describe


class _PemField(Field):
    """Certificates or revocation lists, gathered from files."""

    def __init__(self, patterns: str, read: Callable[[bytes], list[str]]) -> None:
        super().__init__()
        self._patterns, self._read = patterns, read
        self._held: tuple[str, ...] = ()
        self._count = label(role="muted", wrap=False)
        self._remove = button(_("Remove all"), lambda: self._take(()))
        self._lay_out(button(_("Add from a file…"), self._add), self._remove, self._count)

    def value(self) -> tuple[str, ...]:
        return self._held

    def set_read_only(self, read_only: bool) -> None:
        self.setEnabled(not read_only)

    def _show(self, value: tuple[str, ...]) -> None:
        self._held = value
        self._count.setText(_("Stored: {count}", count=len(value)))
        self._remove.setEnabled(bool(value))

    def _take(self, value: tuple[str, ...]) -> None:
        self._show(value)
        self._chosen()

    def _add(self) -> None:
        if path := files.choose_file(self, self.editor.accessibleName(), self._patterns):
            try:
                self._take(tuple(dict.fromkeys([*self._held, *self._read(files.read_file(path))])))
            except Problem as problem:
                self.show_problem(problem)


def _try_server(form: SettingsForm, outcome: StateLabel) -> None:
    from reports.signing.signatures import try_time_stamp

    try:
        require(form, "time_stamping.url")
        stamping = form.record.time_stamping
        moment = wait_for(form, _("Asking the time-stamp server…"), lambda progress: try_time_stamp(stamping))
    except Problem as problem:
        outcome.set(describe(problem), "bad")
    else:
        outcome.set(_("The server answered: {time}", time=time_text(moment)), "good")


def approval(form: SettingsForm) -> None:
    """The Approval part of the settings."""
    from reports.signing.trust import read_certificates, read_revocation_list

    hint = _(
        "For a one-person laboratory. Otherwise, whoever submitted a job or entered its readings cannot "
        "approve it."
    )
    form.add("one_person", "", CheckField(_("The same person may measure and approve a job")), hint)
    form.add("technician_signs", "", CheckField(_("The technician signs too, before the signer")))
    form.add_heading(_("Time stamp"))
    hint = _("An RFC 3161 server proves when a certificate was signed. With none, signing uses no network.")
    form.add("time_stamping.url", _("Server address"), TextField("https://"), hint)
    form.add("time_stamping.timeout_s", _("Time limit"), NumberField("s"))
    outcome = StateLabel()
    form.add_row(
        "", holder(row(button(_("Test the server"), lambda: _try_server(form, outcome)), (outcome, 1)))
    )
    form.add("time_stamping.long_term", "", CheckField(_("Embed the data for long-term validation")))
    authorities = _PemField("*.pem *.crt *.cer *.der", read_certificates)
    form.add("time_stamping.trusted", _("Trusted authorities"), authorities)
    lists = _PemField("*.crl *.pem", lambda content: [read_revocation_list(content)])
    form.add("time_stamping.revocation_lists", _("Revocation lists"), lists)
    form.add("time_stamping.fetch_revocation", "", CheckField(_("Fetch revocation data from the network")))

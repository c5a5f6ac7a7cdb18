"""After an upgrade, the offer to check past certificates against the new edition of the methods."""

from contextlib import suppress

from PySide6.QtWidgets import QWidget

from engine.editions import CURRENT
from engine.problems import Problem
from gui.context import Context
from gui.kit.notices import Prompt
from gui.kit.tasks import Progress, Task
from reports.wording import _


def offer_impact(window: QWidget, context: Context) -> Task:
    """Ask the first signer who comes, once for each edition. The records are read off the window's thread."""

    def is_due(_progress: Progress) -> bool:
        from laboratory.audit.impact import should_offer

        return should_offer(context.lab)

    # The task belongs to the context, so that it ends with the session.
    return Task(context, is_due, lambda due: _ask(window, context) if due else None, lambda _problem: None)


def _ask(window: QWidget, context: Context) -> None:
    from laboratory.audit.impact import record_offer

    text = _(
        "This version of SPRTcal uses edition {edition} of the methods. Your certificates stay as they were "
        "issued, but ISO/IEC 17025, 7.10, asks you to find out whether the corrections affect any of them. "
        "You can also do this later, under Audit.",
        edition=CURRENT,
    )
    prompt = Prompt(window, _("The methods have been corrected"), text, _("Check the certificates"))
    prompt.cancel_button.setText(_("Later"))

    def answered(accepted: int) -> None:
        with suppress(Problem):  # a read-only laboratory is asked again next time
            record_offer(context.lab)
        if accepted:
            context.open_section("audit", "impact")

    prompt.finished.connect(answered)
    prompt.open()

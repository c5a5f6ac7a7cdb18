"""The list of affected certificates as a workbook, to keep with the record of nonconforming work."""

from decimal import Decimal

from laboratory import clock
from laboratory.audit.impact import ACTION_NAMES, ImpactReport
from reports.letterhead import Letterhead
from reports.wording import _, decimal_sign, language
from reports.wording.phrases import Voice
from reports.workbook.sheets import Sheet
from reports.workbook.xlsx import Cover, xlsx

_SIZE_FORMAT = "0.00"


def impact_workbook(report: ImpactReport, letterhead: Letterhead) -> bytes:
    """One sheet with a line for each certificate, and one with every change, in the user's language."""
    voice, title = Voice((language(),), decimal_sign()), _("Impact of method changes")
    listing, details = Sheet(_("Certificates"), voice), Sheet(_("Changes"), voice)
    listing.title(title, f"{letterhead.name}, {clock.today()}", report.summary())
    labels = (_("Number"), _("Date"), _("Customer"), _("Thermometer"), _("Serial number"), _("What changes"))
    listing.header(*labels, _("Largest change / U"), _("Decision"), _("Details"), freeze=True)
    details.title(title)
    details.header(
        _("Number"), _("Figure"), _("As issued"), _("Current edition"), _("Change / U"), freeze=True
    )
    for each in report.affected:
        entry, changes = each.entry, each.changes
        line = listing.line(entry.number, entry.date, entry.customer, entry.thermometer, entry.serial)
        line.put(changes.summary())
        line.put(changes.size, _SIZE_FORMAT)
        line.put(_(ACTION_NAMES[each.decision.action]))
        line.put(each.decision.details())
        for finding in changes.findings():
            details.line(entry.number, finding)
        for change in changes.figures:
            name, old, new, _size = change.texts()
            numbers = [
                Decimal(value) for value in (change.old, change.new) if value and not change.is_verdict
            ]
            values = numbers if len(numbers) == 2 else [old, new]
            details.line(entry.number, name, *values).put(change.size, _SIZE_FORMAT)
    cover = Cover(title=title, author=letterhead.name, paper=letterhead.paper, alarms=())
    return xlsx([listing, details], cover)

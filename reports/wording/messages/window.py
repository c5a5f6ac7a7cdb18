"""Problems that only the window meets."""

from reports.wording import N_

MESSAGES = {
    "window.cannot_read": N_(
        "{path} cannot be read ({reason}). Check that it is there and that you may open it."
    ),
    "window.cannot_write": N_(
        "{path} cannot be written ({reason}). Close it if another program has it open, or choose another folder."
    ),
    "window.no_viewer": N_("No program is set up to open this kind of file. It was saved as {path}."),
    "window.mend_field": N_("Correct the field that is marked, and try again."),
    "window.due_before_calibration": N_("The due date is before the date of calibration. Check both."),
}

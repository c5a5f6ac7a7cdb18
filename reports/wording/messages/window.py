"""Problems that only the window meets."""

from reports.wording import N_

MESSAGES = {
    "window.no_display": N_(
        "There is no display to open the window on. "
        "To try SPRTcal without one, run `sprtcal demo DIR`; `sprtcal --help` lists the other commands."
    ),
    "window.no_such_file": N_("{name} is neither a file nor a command. `sprtcal --help` lists the commands."),
    "window.no_such_folder": N_(
        "There is no folder {path}. Check its name, or leave --lab out to choose a laboratory in the window."
    ),
    "window.unknown_kind_of_file": N_(
        "{name} is neither a certificate (.pdf) nor a job file (.toml or .json). "
        "Readings are imported in a job's Readings step."
    ),
    "window.cannot_read": N_(
        "{path} cannot be read ({reason}). Check that it is there and that you may open it."
    ),
    "window.cannot_write": N_(
        "{path} cannot be written ({reason}). "
        "Close it if another program has it open, or choose another folder."
    ),
    "window.no_viewer": N_("No program is set up to open this kind of file. It was saved as {path}."),
    "window.cannot_print": N_("The printer did not start. Check it, or save the document as a PDF."),
    "window.cannot_show_pdf": N_("The file is damaged, so its pages cannot be shown."),
    "window.mend_field": N_("Correct the field that is marked, and try again."),
    "window.choose_uncertainty_kind": N_(
        "Choose how this uncertainty is stated: standard u, expanded U or half-width. "
        "A calibration certificate usually states U."
    ),
    "window.not_relative": N_("This uncertainty cannot be given in ppm or %. Type it in {unit}."),
    "window.relative_to_nothing": N_(
        "Enter the value first. An uncertainty in ppm or % is a fraction of it."
    ),
    "window.same_current": N_("The second current must differ from the measuring current."),
    "window.no_last_time": N_(
        "The records do not say how this thermometer was calibrated. Choose a procedure or a method."
    ),
    "window.passwords_differ": N_("The two passwords differ. Type them again."),
    "window.period_reversed": N_("The period ends before it starts. Check both dates."),
    "window.period_needed": N_("Give the first and the last day of the period."),
}

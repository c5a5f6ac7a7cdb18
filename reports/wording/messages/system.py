"""What the operating system lacks."""

from reports.wording import N_

MESSAGES = {
    "system.missing_packages": N_(
        "These system packages are missing: {packages}. Install them with this command, and start again:\n"
        "{command}"
    ),
    "system.missing_packages_elsewhere": N_(
        "Some system libraries are missing. Debian calls their packages {packages}. "
        "Install the equivalent packages of your system, and start again."
    ),
    "system.cannot_load": N_(
        "The window cannot open, because a library does not load: {reason}. Install that library. "
        "`sprtcal demo DIR` and the other commands need no window."
    ),
}

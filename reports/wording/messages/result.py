"""Why a result cannot be used."""

from reports.wording import N_

MESSAGES = {
    "result.no_uncertainty": N_(
        "A result with no uncertainty cannot be issued or checked. Enter the uncertainty of each point or "
        "of the equipment."
    ),
    "result.report_not_written": N_("The report cannot be written ({reason}). Choose another folder."),
    "result.no_edition": N_(
        "This job states no edition of the methods, so edition {current} is used. To recompute a "
        "certificate of SPRTcal 1.0.0, add --edition {first}."
    ),
}

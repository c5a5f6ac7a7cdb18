"""The styles in which a certificate can be printed, by the job's `presentation.style`."""

from reports.wording import N_

STYLES = {"full": N_("Full certificate"), "short": N_("Short form (two pages)")}

"""What is wrong with what was typed into a field."""

from reports.wording import N_

MESSAGES = {
    "field.not_whole": N_("Type a whole number."),
    "field.not_a_date": N_("Type the date as year-month-day, such as 2026-03-09."),
    "field.both_ends": N_("Type both the lowest and the highest value."),
    "field.needs_value": N_("Type the value as well as its uncertainty."),
    "field.needs_k": N_("Type the coverage factor k that goes with U."),
    "field.needs_uncertainty": N_("Degrees of freedom need an uncertainty. Type one, or empty this box."),
    "field.needed": N_("This cannot be left empty."),
    "field.in_table": N_("Row {row}, {column}: {fault}"),
    "field.paste_too_wide": N_("The pasted rows have {given} columns, and only {room} fit here."),
}

"""Job files, readings files and logs."""

from reports.wording import N_

MESSAGES = {
    "files.not_a_number": N_("“{given}” is not a number. Write digits with one decimal comma or point."),
    "files.doubtful_number": N_("“{given}” may mean {decimal} or {whole}. Write the one that you mean."),
    "files.question": N_("{cause} Settle it with one of these options: {options}"),
    # Any file.
    "files.not_found": N_("There is no such file. Check its name and its folder."),
    "files.is_a_folder": N_("This is a folder. Name a file inside it."),
    "files.unreadable": N_(
        "The file cannot be read ({reason}). Close it in other programs, and check that you may open it."
    ),
    "files.unwritable": N_("The file cannot be written ({reason}). Close it, or choose another folder."),
    "files.too_large": N_(
        "The file is larger than the limit of {limit} MB. Split it, or save only the data."
    ),
    "files.empty": N_("The file is empty. Check that it was saved, and that it is the right one."),
    "files.wrong_encoding": N_("The text is not valid {encoding}. Save the file again as UTF-8."),
    "files.unknown_encoding": N_("No encoding is called “{encoding}”. Usual ones are utf-8 and cp1252."),
    "files.not_a_table": N_("This is neither text nor a workbook. Save the data as CSV, xlsx, xls or ods."),
    # Job files.
    "files.not_a_job": N_("This is not a job file. A job file is TOML text, such as an example's job.toml."),
    "files.no_readings_file": N_(
        "The readings file “{name}” was not found. Put it beside the job file, or correct its name."
    ),
    "files.toml_syntax": N_(
        "“{text}” is not valid TOML. Write key = value, with text in straight quotes, and close every "
        "quote and bracket on this line and above it."
    ),
    "files.toml_curly_quotes": N_('“{text}” has typographic quotes. Use straight ones: "like this".'),
    "files.toml_backslash": N_("“{text}” has a backslash in double quotes. Write / or use single quotes."),
    "files.toml_decimal_comma": N_("“{text}” has a decimal comma. A job file takes only the decimal point."),
    "files.toml_date": N_("“{text}” is not a date as a job file takes it. Write it as 2026-03-31."),
    "files.given_twice": N_("“{text}” repeats a key or a table that is given above. Keep only one."),
    "files.json_syntax": N_("The JSON is broken at column {column}. Correct it, or save the job again."),
    # Tables.
    "files.too_many_cells": N_(
        "The row has {cells} cells but the header has {columns}, probably because decimal commas or spaces "
        "split its numbers. Save the file with semicolons or tabs between the cells."
    ),
}

"""Job files, readings files and logs."""

from reports.wording import N_

MESSAGES = {
    "files.not_a_number": N_("“{given}” is not a number. Write digits with one decimal comma or point."),
    "files.doubtful_number": N_("“{given}” may mean {decimal} or {whole}. Write the one that you mean."),
    "files.question": N_("{cause} Answer with one of these options: {options}"),
    "files.option_detail": N_("{option} ({detail})"),
    "files.option_line": N_("{above}\n  {option}"),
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
    "files.job_too_large": N_(
        "The job file is larger than the limit of {toml_MB} MB for TOML or {json_MB} MB for JSON. Put the "
        "readings in a file of their own."
    ),
    "files.mapping_applied": N_(
        "The saved mapping “{name}” was applied, since this file has the same headings."
    ),
    "files.too_many_values": N_(
        "The job file has more than {limit} values besides its readings. Check that it is the right file."
    ),
    "files.key_too_long": N_("A key has more than {limit} parts between dots. Correct or remove this line."),
    "files.no_readings_file": N_(
        "The readings file “{name}” was not found. Put it beside the job file, or correct its name."
    ),
    "files.toml_syntax": N_(
        "“{text}” is not valid TOML. Write key = value, with text in straight quotes, and close every "
        "quote and bracket on this line and above it."
    ),
    "files.toml_curly_quotes": N_('“{text}” has typographic quotes. Use straight ones: "like this".'),
    "files.toml_odd_space": N_("“{text}” has a no-break or invisible space. Type the line again."),
    "files.toml_backslash": N_("“{text}” has a backslash in double quotes. Write / or use single quotes."),
    "files.toml_decimal_comma": N_("“{text}” has a decimal comma. A job file takes only the decimal point."),
    "files.toml_bare_point": N_("“{text}” has a point with no digit beside it. Write 0.5 or 5.0."),
    "files.key_below_table": N_(
        "The key “{name}” is not known in this table. Move its line above the first [table]."
    ),
    "files.method_presumed": N_(
        "{problem}\n{file} states no method, so fixed-points was taken. If it is comparison or "
        "least-squares, state that."
    ),
    "files.toml_date": N_("“{text}” is not a date as a job file takes it. Write it as 2026-03-31."),
    "files.given_twice": N_("“{text}” repeats a key or a table that is given above. Keep only one."),
    "files.json_syntax": N_("The JSON is broken at column {column}. Correct it, or save the job again."),
    # Tables.
    "files.too_many_cells": N_(
        "The row has {cells} cells but the header has {columns}, probably because decimal commas or spaces "
        "split its numbers. Save the file with semicolons or tabs between the cells."
    ),
    "files.cut_number": N_(
        "“{first}” and “{second}” look like one number that the separator has cut in two. Save the file with "
        "semicolons or tabs between the cells; or, if they are two, state the decimal sign (--decimal)."
    ),
    "files.open_quote": N_("A quote opens here and is not closed. Close it or remove it."),
    "files.second_table": N_(
        "Another table, with other columns, begins here. Put each in a file of its own; or, if only this one "
        "holds readings, state that the header is on this line (--header-line)."
    ),
    "files.bad_range": N_(
        "“{given}” is not a range of cells. Write it as B5:D20, or as B5:D to read to the end."
    ),
    "files.no_such_table": N_("There is no table “{given}”. The number of tables to choose from is {count}."),
    "files.no_header_there": N_("This line holds no headings. State the line that does."),
    "files.no_rows": N_("No readings were found. Check that this is the right file, sheet and separator."),
    "files.no_such_column": N_("No column is called “{name}”. The columns are: {names}."),
    "files.unknown_meaning": N_(
        "“{meaning}” is not a heading that is known. Use point, thermometer, current_mA, ratio, "
        "resistance_ohm, t90_C, U_mK, time or ignore."
    ),
    "files.too_many_rows": N_("The file has more than {limit} rows. Split it, or keep only the part needed."),
    "files.too_many_columns": N_("The table has more than {limit} columns. Save only those needed."),
    "files.too_many_channels": N_("The log names more than {limit} channels. Check which column names them."),
    "files.broken_labview": N_("This LabVIEW file lacks its “{field}” line. Save it again from LabVIEW."),
    # Workbooks.
    "files.unpacks_too_large": N_("The workbook unpacks to more than {limit} MB. Save the sheet as CSV."),
    "files.too_many_sheet_cells": N_(
        "A sheet spans more than {limit} million cells. Delete stray cells far from the table, or save "
        "it as CSV."
    ),
    "files.broken_workbook": N_(
        "The workbook is damaged or is of another kind. Open it and save it as xlsx."
    ),
    "files.locked_workbook": N_("The workbook has a password. Save a copy without one."),
    "files.no_such_sheet": N_("No sheet is called “{name}”. The sheets are: {sheets}."),
    # Rows.
    "files.overload": N_(
        "“{given}” is an instrument's overload value, not a reading. Measure again, or take the line out."
    ),
    "files.lost_decimal": N_(
        "“{given}” is too large for a reading. A spreadsheet may have taken its decimal sign for a mark of "
        "thousands: import the original file."
    ),
    "files.bad_cell": N_("“{given}” in column “{column}” is not a number. Correct it, or take the line out."),
    "files.no_result": N_(
        "The cell in column “{column}” holds an error, or a formula with no result. Open the workbook, "
        "correct it and save it."
    ),
    "files.wrong_unit": N_("The unit of “{given}” does not suit column “{column}”. Correct one of them."),
    "files.not_positive": N_("“{given}” cannot be a reading, which is above zero. Check the connections."),
    "files.other_separator": N_("This row has another separator than the rest. Write it as they are."),
    "files.current_too_high": N_(
        "No thermometer is read at {current_mA} mA. Correct the current, or the unit of column “{column}”."
    ),
    "files.no_reading": N_("This row has no reading. Fill it in, or take the line out."),
    "files.no_point": N_("This row names no point. Fill it in, or take the line out."),
    "files.no_temperature": N_("This row has no temperature. Fill it in, or take the line out."),
    "files.no_thermometer": N_("This row names no thermometer. Fill it in, or take the line out."),
    "files.no_current": N_("This row has no current. Fill it in; 0 means a value already extrapolated."),
    "files.bad_date": N_("“{given}” is not a date or time like the others. Write it as 2026-03-31 14:05."),
    "files.mixed_dates": N_("This date is missing or is not written like the others. Correct it."),
    "files.unit_changes": N_("The readings change to another quantity here. Split the log at this line."),
    "files.no_such_thermometer": N_("The job has no thermometer “{name}”. It has: {ids}."),
    # Questions.
    "files.add_column": N_("{cause} Add one, headed: {heading}."),
    "files.no_values": N_("No column is known to hold the readings."),
    "files.no_points": N_("No column is known to hold the points."),
    "files.no_temperatures": N_("No column is known to hold the temperatures."),
    "files.no_thermometers": N_("No column is known to name the thermometers."),
    "files.no_currents": N_("No column is known to hold the current."),
    "files.no_time_column": N_("No column is known to hold the time."),
    "files.which_unit": N_("The unit of column “{name}” is not known."),
    "files.no_times": N_("No column is known to hold the time, so the seconds between rows are needed."),
    "files.rival_columns": N_("Several columns seem to hold the same thing: {names}."),
    "files.ratio_and_ohm": N_("The file has both ratios and resistances, and only one can be used."),
    "files.which_values": N_("The file does not say whether its readings are ohms or bridge ratios."),
    "files.which_sheet": N_("Several sheets could hold the readings."),
    "files.which_channel": N_("The log has several channels."),
    "files.no_such_channel": N_("The log has no single channel called “{name}”."),
    "files.which_decimal": N_("In “{given}” the sign may be the decimal sign, or may mark thousands."),
    "files.which_dates": N_("The order of day and month in “{given}” is not clear."),
    "files.which_point": N_("“{name}” is not the name of a known point."),
    "files.which_thermometer": N_("“{name}” is not one of this job's thermometers."),
    "files.which_uncertainty": N_("Column “{name}” does not make its unit and its coverage factor clear."),
    "files.which_current_unit": N_("The current “{given}” has no unit, and is very small for milliamperes."),
    "files.which_time_unit": N_("The time in column “{name}” has no unit."),
    "files.runs_backwards": N_(
        "The time runs backwards here: the rows were sorted, or the clock was changed."
    ),
    "files.other_resistor": N_(
        "Column “{name}” gives the standard resistor as {file_ohm} Ω, but the job's is {job_ohm} Ω. Correct "
        "the job's resistor, unless the column is wrong."
    ),
    "files.which_temperature": N_("Several columns could hold the reference temperature. Choose one."),
    "files.no_reference_temperature": N_(
        "No column is known to hold the reference temperature. A set point or the thermometer's own "
        "indication is used only if you choose it."
    ),
    "files.unapplied_correction": N_(
        "Column “{name}” ({values}) seems to hold corrections of the reference, and SPRTcal does not apply "
        "them. The file needs a column of corrected temperatures. Ignore the corrections only if “{other}” "
        "does not need them."
    ),
    "files.which_temperature_unit": N_("Column “{name}” ({values}) does not state its unit of temperature."),
    "files.unit_against_physics": N_(
        "Column “{name}” ({values}) does not suit a platinum thermometer in the unit that it states, but "
        "does in another unit."
    ),
    "files.which_kind": N_("Column “{name}” ({values}) could hold more than one quantity."),
    "files.needs_rtpw": N_(
        "Column “{name}” ({values}) holds W, the resistance divided by R(TPW), so R(TPW) in ohms is needed."
    ),
    "files.several_thermometers": N_(
        "The file seems to hold several thermometers or series of readings: {names}. Choose the one of "
        "this job."
    ),
    "files.which_table": N_(
        "Several tables cover the same points, as for two thermometers or two calibrations. Choose the one "
        "to import."
    ),
    "files.unread_table": N_(
        "This table seems to hold readings ({values}), but its headings or its point are not understood. "
        "Correct them, unless the table is not needed."
    ),
    "files.which_stage": N_("“{given}” is not a known stage. Write as-found, annealed or as-left."),
    "files.stage_without_references": N_(
        "Column “{name}” holds indications before adjustment, but no readings of the references are marked "
        "so. Give them rows or columns of their own, unless the column is not needed."
    ),
    "files.stands_elsewhere": N_(
        "“{name}” does not come after the readings at {point:point}. Put the rows in the order in which they "
        "were taken, unless they already are."
    ),
    "files.other_serial": N_(
        "The file states the serial number “{name}”, but the job's is “{serial}”. Check that this is the "
        "right file."
    ),
    "files.title_resistor": N_(
        "The file gives the standard resistor as {file_ohm} Ω, but the job's is {job_ohm} Ω. Correct the "
        "job's resistor, unless the file is wrong."
    ),
    "files.all_of_one": N_("all of them, as one calibration of one thermometer"),
    "files.values": N_("values {values}"),
    "files.column_values": N_("“{name}”: {values}"),
    "files.table": N_("lines {first} to {last}; {values}"),
    "files.named_table": N_("{name}, lines {first} to {last}; {values}"),
    "files.which_resistor": N_("The log holds ratios, so the standard resistor's value in ohms is needed."),
    "files.mapping_needs_name": N_("Give the mapping a name."),
    # Stretches of a log.
    "files.not_readings": N_("The log holds neither ohms nor ratios. Choose the column of the readings."),
    "files.empty_stretch": N_("This stretch holds no reading. Move its limits, or choose a channel."),
    "files.stretches_overlap": N_("This stretch overlaps the one at {point:point}. Move its limits."),
    "files.stretch_needs_point": N_("Say at which point or temperature this stretch was measured."),
    "files.stretch_needs_current": N_("The log does not state the current. Enter it for this stretch."),
    "files.channel_twice": N_("Two channels are given to the same thermometer. Change one of them."),
    "files.averaged": N_("{point:point}: {rows} rows were averaged in {readings} readings."),
    "files.spikes": N_("{point:point}: readings far from the rest, kept but marked as excluded: {count}."),
    # Notes.
    "files.reused_readings": N_(
        "{shared} of the {count} readings of thermometer {serial} are the same as those of thermometer "
        "{other} on certificate {number}. Check that the right file was imported."
    ),
    "files.passed_over": N_("Lines passed over, as they hold no reading: {lines}."),
    "files.as_found_left_out": N_("Lines left out, as they were read before the calibration: {lines}."),
    "files.results_left_out": N_("Lines left out, as they sum up other readings in the file: {lines}."),
    "files.W_is_one": N_("Lines left out, as W is 1 there by definition: {lines}."),
    "files.W_multiplied": N_("Column “{name}” holds W, and was multiplied by R(TPW) = {rtpw}."),
    "files.other_thermometers": N_("The readings of other thermometers were left out: {names}."),
    "files.unit_by_physics": N_(
        "Column “{name}” was read in {unit}, the only unit in which it suits a platinum thermometer."
    ),
    "files.temperature_by_physics": N_(
        "Column “{name}” was taken as the temperature, as no other suits a platinum thermometer."
    ),
    "files.values_by_physics": N_(
        "Column “{name}” was taken as the readings, as no other suits a platinum thermometer."
    ),
    "files.repeats_by_physics": N_("These columns agree, and were taken as repeated readings: {names}."),
    "files.taken_as.ohm": N_("Column “{name}” was taken as resistances in ohms, as its values show."),
    "files.taken_as.ratio": N_("Column “{name}” was taken as bridge ratios, as its values show."),
    "files.taken_as.W": N_("Column “{name}” was taken as W, as its values show."),
    "files.read_across": N_("The tables were read from left to right, and then downwards."),
    "files.read_down": N_(
        "The tables were read downwards, column by column, so that a TPW follows each point."
    ),
    "files.fact_differs": N_("{name}: the file states {file}, but the job has {job}."),
    "files.span": N_("{low} to {high}"),
    "files.fact.thermometer.serial": N_("Serial number"),
    "files.fact.thermometer.maker": N_("Maker"),
    "files.fact.thermometer.model": N_("Model"),
    "files.fact.customer.name": N_("Customer"),
    "files.fact.customer.order": N_("Order"),
    "files.fact.conditions.received": N_("Date of receipt"),
    "files.fact.conditions.started": N_("Start of the calibration"),
    "files.fact.conditions.finished": N_("End of the calibration"),
    "files.fact.conditions.ambient_C": N_("Ambient temperature / °C"),
    "files.fact.conditions.humidity_percent": N_("Relative humidity / %"),
    "files.fact.resistor.resistance_ohm": N_("Standard resistor / Ω"),
    "files.left_out": N_("Lines left out, as you asked: {lines}."),
    "files.carried_down": N_("Lines that name no point and take the one above: {lines}."),
    "files.undated": N_("Lines whose date or time could not be read, and was left empty: {lines}."),
    "files.other_name": N_("The file calls the thermometer “{name}”, but the job's serial is “{serial}”."),
    "files.unused_key": N_("{file}, line {line}: {key} is not used with this job's method and other keys."),
    "files.hidden": N_("Lines that are hidden in the sheet, and were read all the same: {lines}."),
    "files.numbered_otherwise": N_(
        "Column “{name}” numbers the rows in another order. They were read as they stand, which must be the "
        "order in which they were taken."
    ),
    "files.unused_columns": N_("Columns of numbers that were not used: {names}."),
    "files.no_header": N_(
        "The file has no header, so its columns were identified by their contents and order."
    ),
    "files.presumed_seconds": N_("The time in column “{name}” has no unit, and was taken to be in seconds."),
    "files.newest_first": N_("The log lists its newest row first, so its rows were reversed."),
    "files.clock_carried_on": N_("The clock goes back at line {line}; the time was carried on from there."),
    "files.resistor_unused": N_("The log does not hold ratios, so the standard resistor was not applied."),
    "files.row_left_out": N_("Line {line} was left out. {reason}"),
    "files.unread": N_("“{given}” is an overload or cannot be read."),
    "files.unfinished_line": N_("The file ends in the middle of its number."),
    "files.more_left_out": N_("Other lines left out for such reasons: {count}."),
}

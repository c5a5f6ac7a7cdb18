"""Importing and exporting the lists of customers, equipment and certificates."""

from reports.wording import N_

MESSAGES = {
    "lists.no_list": N_("No such list was found in this file. {needs}"),
    "lists.has_errors": N_(
        "Nothing was imported. Rows with errors: {count}. Correct them, and import again."
    ),
    "lists.changed_meanwhile": N_(
        "The records or the files changed after the preview, so nothing was imported. Import the file again."
    ),
    "lists.stopped": N_(
        "The import was stopped. A long list may be partly imported. Import the same file again to add the "
        "rest."
    ),
    "lists.which_decimal": N_("“{given}” could have a decimal sign or a thousands separator."),
    "lists.which_dates": N_("The order of day and month in “{given}” is not clear from this file."),
    "lists.total_row": N_("This is a row of totals."),
    "lists.empty_cell": N_("“{column}” is needed, and this row has none."),
    "lists.columns_differ": N_(
        "The columns “{first}” and “{second}” mean the same, but differ in this row. Rename or remove one."
    ),
    "lists.not_a_date": N_("{column}: “{given}” is not a date. Write it as 2025-03-31."),
    "lists.not_a_number": N_("{column}: “{given}” is not a number."),
    "lists.doubtful_number": N_(
        "{column}: “{given}” does not have this file's decimal sign. Write it without a thousands separator."
    ),
    "lists.not_yes_or_no": N_("{column}: “{given}” must be yes or no."),
    "lists.not_a_range": N_("“{given}” is not a range of temperature. Write it as -40 to 420 °C."),
    "lists.no_unit": N_(
        "{column}: the unit is missing. Write it in the heading or in the cell, such as {unit}."
    ),
    "lists.wrong_unit": N_("{column}: the unit “{given}” cannot be used here. Give the figure in {unit}."),
    "lists.no_k": N_(
        "{column}: it is not clear how this uncertainty is stated. Add a column named k after it, with the "
        "coverage factor, “u” or “rectangular”. Or write (k = 2) in the heading."
    ),
    "lists.k_taken_as_two": N_("{column} is taken as expanded, with k = 2."),
    "lists.differs": N_(
        "{column} is {new} in this row, but {old} in the records or in an earlier row. Correct the row, or "
        "choose to replace values that differ (--replace)."
    ),
    "lists.replaced": N_("{column} changes from {old} to {new}."),
    "lists.other_data_damaged": N_("The cell under “{column}” was edited. Restore it, or empty it."),
    "lists.former_name_in_use": N_(
        "The former name “{name}” is another customer's name. Merge the two on the Customers page."
    ),
    "lists.unknown_kind": N_("The kind of equipment is not clear from “{given}”. Use one of: {choices}."),
    "lists.unknown_point": N_(
        "The cell's point is not clear from “{given}”. Add a column named {column}, with TPW, Sn or the like."
    ),
    "lists.another_kind": N_("The code {code} already belongs to other equipment: {kind}."),
    "lists.not_for_this_kind": N_("{column} does not apply to this kind of equipment, and is left out."),
    "lists.further_certificate": N_("A further certificate of this standard."),
    "lists.figures_missing": N_(
        "This is a newer certificate of {code}, but the row lacks figures that the register has for it "
        "({keys}). Add them to the row, or add the certificate on the standard's own page."
    ),
    "lists.out_of_service": N_("It is taken out of service."),
    "lists.unknown_subrange": N_(
        "“{given}” is not a known subrange. Use its number, 1 to 11, or one of: {choices}."
    ),
    "lists.unknown_equation": N_("“{given}” is not a known equation. Use ITS-90, CVD or Polynomial."),
    "lists.bad_coefficients": N_("“{given}” cannot be read. Write coefficients as a = -1.2e-4; b = 3e-6."),
    "lists.not_cvd": N_("Callendar-Van Dusen needs R0, A and B, with A near 3.9e-3, and may have C."),
    "lists.not_its90": N_(
        "These are not ITS-90 coefficients, which are small. For Callendar-Van Dusen, write CVD as the "
        "equation."
    ),
    "lists.not_a_polynomial": N_(
        "A polynomial needs c0, c1 and so on, with none missing, and must give R in ohms from t in °C."
    ),
    "lists.bad_number": N_("A certificate's number is one line of at most {longest} characters."),
    "lists.date_in_future": N_("The date {date} is in the future. Check the order of day and month."),
    "lists.implausible_rtpw": N_("R(TPW) cannot be {given} Ω. Check its decimal sign and its unit."),
    "lists.number_used_here": N_("SPRTcal gave the number {number} to another certificate."),
    "lists.not_valid": N_(
        "Its state is “{state}”, so it does not join the thermometer's history. "
        "Its number will not be given out again."
    ),
    "lists.unknown_state": N_(
        "The state “{state}” is not known, so the standard is in service. "
        "If it must not be used, write “Out of service”."
    ),
    "lists.no_serial": N_("Without a serial number it joins no thermometer's history."),
    "lists.curve_incomplete": N_(
        "ITS-90 coefficients need a subrange and R(TPW). They are kept, but give no drift."
    ),
    "lists.no_pdf": N_("No PDF was found."),
    "lists.pdf_not_found": N_(
        "The file “{given}” was not found. Put it beside the list, choose its folder (--pdf-folder), or "
        "empty the cell."
    ),
    "lists.several_pdfs": N_(
        "Several files could be its PDF: {paths}. Name the right one in a column named PDF."
    ),
    "lists.not_a_pdf": N_("{path} is not a PDF."),
    "lists.another_pdf": N_(
        "This certificate already has another PDF than {path}. To use this one, choose to replace values "
        "that differ (--replace)."
    ),
    "lists.pdf_in_the_way": N_("{path} already exists, and is another file. Choose an empty folder."),
    "lists.not_xlsx": N_("An export is an Excel workbook, so the file's name must end in .xlsx."),
}

from reports.wording import N_

MESSAGES = {
    "certificate.unprintable": N_(
        "“{text}” contains the character “{character}” ({number}), which the documents' font cannot print. "
        "Remove it, or write the text in Latin, Greek or Cyrillic letters."
    ),
    "certificate.bad_picture": N_(
        "The logo, the letterhead or the accreditation mark is not a readable PNG or JPEG picture. "
        "Choose another file in the laboratory's settings."
    ),
    "certificate.letterhead_too_long": N_(
        "The laboratory's letterhead, address and footer leave too little room on the page. "
        "Make them shorter in the laboratory's settings."
    ),
    "certificate.too_long_for_short_form": N_(
        "This certificate does not fit on the {pages} pages of the short form. Choose the full certificate "
        "as its style, or print it in one language."
    ),
    "certificate.no_curve": N_(
        "This calibration has no curve, so it cannot be used to convert a resistance. Choose the certificate "
        "of a resistance thermometer."
    ),
    "certificate.not_stated": N_("{detail} is not stated. A certificate must state it."),
    "certificate.standard_not_traceable": N_(
        "{standard}: {detail} is not stated. Traceability requires it. Enter it in the equipment register."
    ),
    "certificate.no_standards": N_(
        "No standard is named. Traceability requires one. Add the equipment with which the points were "
        "measured."
    ),
    "certificate.dates_out_of_order": N_(
        "{later} ({later_date}) is before {earlier} ({earlier_date}). Correct one of them."
    ),
    "certificate.not_ours": N_(
        "This PDF has no SPRTcal job attached, so it cannot be audited. Use the file as the laboratory "
        "issued it: printing it to a new PDF removes the attachments."
    ),
    "certificate.damaged_attachment": N_(
        "The attachment {name} of this PDF is missing or damaged. Ask the laboratory for the file as it was "
        "issued."
    ),
    "certificate.newer_layout": N_(
        "This certificate was issued by SPRTcal {version}, which is newer than this one. Update SPRTcal to "
        "read it."
    ),
}

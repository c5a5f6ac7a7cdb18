"""What the verification of a certificate finds."""

from reports.wording import N_

MESSAGES = {
    "verify.too_large": N_(
        "This file is larger than {limit} MB, so it cannot be a certificate of SPRTcal. Choose the "
        "certificate's .pdf file."
    ),
    "verify.too_much_content": N_(
        "This PDF holds far more data than any certificate of SPRTcal, so it was not read. Choose the "
        "certificate's .pdf file."
    ),
    "verify.foreign": N_(
        "This PDF was not made by SPRTcal, so SPRTcal cannot check it. Ask the laboratory that issued it."
    ),
    "verify.countersigned": N_(
        "{name} added a signature after the certificate was issued. It is not part of the certificate."
    ),
    "verify.pages_unreadable": N_("The text of the pages cannot be read."),
    "verify.page_count": N_("The file has {count} pages, but the certificate was made with {made}."),
    "verify.page_differs": N_("The text of page {page} is not the text that the attachments record."),
    "verify.row_missing": N_("The pages do not show these figures of the attachments: {figures}."),
    "verify.text_missing": N_("The pages do not show “{text}”, which the attachments state."),
    "verify.verdict_differs": N_("The pages do not show the verdict that the attachments hold."),
    "verify.covered": N_("On page {page}, something is placed over “{text}”."),
    "verify.attachment_differs": N_("The attached file {name} does not hold the printed figure {figure}."),
    "verify.edition_differs": N_(
        "It was computed with edition {issued} of the methods. The current edition, {current}, gives "
        "something else."
    ),
    "verify.not_recomputed": N_("It cannot be computed with the current edition: {problem}"),
    "verify.not_readable": N_("Its archived PDF cannot be read. Audit the archive. {problem}"),
}

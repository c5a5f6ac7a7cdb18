"""Customers, saved procedures, job schedules, past certificates and references."""

from reports.wording import N_

MESSAGES = {
    "register.name_needed": N_("Enter the customer's name."),
    "register.customer_exists": N_(
        "“{name}” is already a customer under this name. Edit that customer, or merge the two."
    ),
    "register.no_such_customer": N_("There is no customer named “{name}”."),
    "register.same_customer": N_("Choose two different customers."),
    "register.procedure_name": N_("Give the procedure a name of at most {longest} characters."),
    "register.before_receipt": N_("This date is before the thermometer was received, on {received}."),
    "register.returned_in_future": N_("The date of the return cannot be in the future."),
    "register.cannot_be_assigned": N_("{name} is not an active technician. Assign the job to someone else."),
    "register.listed_twice": N_("The order has the serial number {serial} twice."),
    "register.no_past_pdf": N_(
        "Certificate {number} was imported without its PDF. To add it, import the list again with the PDF "
        "in the same folder."
    ),
    "register.only_imported": N_(
        "Certificate {number} was imported, so SPRTcal has only its main figures and its PDF."
    ),
    "register.former_code": N_(
        "{former} was the code of {standard}, and jobs still use it for that standard. Choose another code."
    ),
    "register.certificate_recalled": N_(
        "Certificate {number} of {standard} was replaced or withdrawn. Enter a valid certificate for it."
    ),
    "register.another_thermometer": N_(
        "{standard} has the serial number {serial}, so certificate {number} is for another thermometer."
    ),
    "register.own_reference": N_(
        "{standard} was used as a standard for certificate {number}, so it cannot rely on it."
    ),
    "register.already_adopted": N_("{standard} already has certificate {number}."),
    "register.leads_subtracted": N_(
        "The results of this certificate leave out the leads, which a reference's readings would include."
    ),
    "register.no_curve": N_(
        "This certificate has no coefficients with an uncertainty, so it cannot be a reference's calibration."
    ),
    "register.curves_overlap": N_(
        "A reference can have one subrange below 0.01 °C and one above. This certificate's subranges are "
        "different. Enter the coefficients that you use by hand."
    ),
}

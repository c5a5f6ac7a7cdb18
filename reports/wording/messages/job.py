"""What can be wrong with a job."""

from reports.wording import N_

MESSAGES = {
    "job.not_finite": N_("{given} is not a finite number. Enter the measured value."),
    "job.not_a_number": N_("“{given}” is not a number. Write one such as 25.5, with no quotes and no unit."),
    "job.not_a_whole_number": N_("“{given}” is not a whole number. Write one such as 2."),
    "job.not_text": N_("{given} must be text. Put it in quotes."),
    "job.not_true_or_false": N_("“{given}” must be true or false."),
    "job.not_a_list": N_("“{given}” must be a list. Put its values in square brackets."),
    "job.list_too_long": N_("{given} has too many values. Give the lowest and the highest."),
    "job.not_a_table": N_("“{given}” must be a table of keys and values. Compare it with an example job."),
    "job.not_understood": N_("“{given}” is not understood here. Compare it with an example job."),
    "job.unknown_key": N_("The key “{unknown}” is not known. Did you mean “{nearest}”?"),
    "job.missing": N_("This value is needed. Enter it."),
    "job.not_a_choice": N_("“{given}” is not one of the choices. Use one of {choices}."),
    "job.too_small": N_("{given} is too small. Enter {limit} or more."),
    "job.not_above": N_("{given} is too small. Enter a value above {limit}."),
    "job.too_large": N_("{given} is too large. Enter {limit} or less."),
    "job.wrong_size": N_(
        "{given} cannot be right here: it should lie between {low} and {high}. Check the value and its unit."
    ),
    "job.vanishing": N_("{given} is too near zero to be a real figure. Check its exponent, or enter 0."),
    "job.not_a_date": N_("“{given}” is not a date. Write it as year-month-day, such as 2026-03-09."),
    "job.several_uncertainties": N_("Give only one of u, U with k, and half_width."),
    "job.U_needs_k": N_("An expanded uncertainty U and its coverage factor k go together. Give both."),
    "job.uncertainty_only": N_(
        "{given} does not say what kind of uncertainty it is. Give it as u, as U with k, or as half_width."
    ),
    "job.span_reversed": N_("{low} is above {high}. Put the lower value first."),
    "job.wrong_coefficients": N_(
        "The subrange {subrange} takes the coefficients {needed}, but these were given: [{given}]. Give "
        "each of them, with 0 for one that is not used."
    ),
    "job.outside_platinum_range": N_(
        "The temperature lies outside the platinum range, 13.8033 K to 1234.93 K. Check its value and its "
        "unit."
    ),
    "job.newer_format": N_(
        "This job has format {given}, and this release reads up to format {known}. Open it with a newer "
        "SPRTcal."
    ),
    "job.newer_edition": N_(
        "This job follows edition {given} of the methods, and this release knows editions up to {known}. "
        "Open it with a newer SPRTcal."
    ),
    "job.resistor_temperature": N_(
        "The resistor has a temperature coefficient, but not the temperature at which it was calibrated. "
        "Enter it from its certificate."
    ),
    "job.bridge_and_multimeter": N_(
        "The readings are in ohms, and the job has both a bridge and a multimeter. Remove the one that "
        "was not used."
    ),
    "job.needs_resistor": N_(
        "A bridge's ratios become ohms only through the standard resistor. Enter the resistor's value."
    ),
    "job.name_taken": N_("The name “{name}” is empty, reserved or used twice. Give each a name of its own."),
    "job.one_value": N_("A reading needs either a ratio or a resistance. Give exactly one."),
    "job.unknown_thermometer": N_(
        "The thermometer “{given}” is not in this job. Use one of {known}, or add it to the job."
    ),
    "job.unknown_point": N_("“{given}” is not a fixed point. Use one of {known}."),
    "job.no_temperature": N_(
        "The reading does not say at what temperature it was taken (“{given}”). Give the temperature in "
        "°C, TPW or ice."
    ),
    "job.beyond_platinum": N_(
        "{t_C} °C is beyond the range of a platinum thermometer. Give the temperature in °C."
    ),
    "job.wrong_temperature": N_(
        "The reading labelled {point:point} is at about {t_C:.0f} °C. Correct its label or its value, or "
        "exclude it."
    ),
    "job.no_such_temperature": N_(
        "This thermometer cannot read {value} at the point {point:point}. Correct the value or its unit, "
        "or exclude it."
    ),
    "job.labels_swapped": N_(
        "The resistance at {colder:point} is not below that at {warmer:point}. Their labels are probably "
        "swapped: correct them."
    ),
    "job.no_readings": N_("There are no readings yet. Type, import or acquire them."),
    "job.needs_subrange": N_("An ITS-90 calibration needs a subrange. Choose one."),
    "job.missing_point": N_(
        "There is no reading at {point:point} ({name}), which this calibration needs. Measure it, or "
        "choose another subrange."
    ),
    "job.needs_current": N_("The reading does not say at what current it was taken. Give the current in mA."),
    "job.needs_temperature": N_(
        "The point {point} needs its measured temperature, between {low_K} K and {high_K} K. Enter it "
        "with its cell."
    ),
    "job.currents_too_close": N_(
        "{low_mA} mA and {high_mA} mA are too close to extrapolate to zero current. Correct the currents, "
        "or measure at √2 times the working one."
    ),
    "job.no_common_current": N_(
        "This visit to {point:point} shares no current with the earlier visits. Measure every visit at "
        "the same working current, or each at two currents."
    ),
    "job.no_coefficient": N_(
        "No published coefficient turns this into a temperature at {point}. Remove it, and state the "
        "row's uncertainty instead."
    ),
    "job.both_isotopes": N_("The isotopic correction needs both δD and δ¹⁸O. Give both, or neither."),
    "job.one_or_two_references": N_("A comparison needs one reference thermometer or two. Choose them."),
    "job.reference_needs_tpw": N_(
        "Reference {id} has no resistance at the water triple point. Read it there, or enter the value "
        "from its certificate."
    ),
    "job.no_bath_points": N_("There are no readings in the bath yet. Measure the set points."),
    "job.unit_not_read": N_(
        "The thermometer under calibration was not read at the set point {point}. Read it there, or "
        "exclude that point."
    ),
    "job.reference_not_read": N_(
        "Reference {id} was not read at the set point {point}. Read it there, or exclude that point."
    ),
    "job.references_disagree": N_(
        "The references do not give a temperature near the set point {point}. Check their coefficients "
        "and their resistance at the water triple point."
    ),
    "job.hysteresis_cycles": N_(
        "The hysteresis test needs at least two cycles, within {span_K} K of one temperature. Complete "
        "it, or remove it."
    ),
    "job.immersion_steps": N_(
        "The immersion test needs at least three different depths. Complete it, or remove it."
    ),
    "job.needs_nominal": N_(
        "A statement of conformity needs the nominal resistance at 0 °C, and this thermometer has about "
        "{measured_ohm:.4g} Ω. Enter or correct it."
    ),
    "job.needs_limits": N_(
        "The customer's specification needs a lower limit, an upper limit or both, with the lower below "
        "the upper. Enter them."
    ),
    "job.outside_iec": N_(
        "IEC 60751 covers −200 °C to 850 °C, and a point lies outside. Remove the statement of conformity."
    ),
    "job.rule_needs_U": N_(
        "This decision rule needs each point's uncertainty. Enter them, or choose simple acceptance."
    ),
    "job.not_an_indicator": N_(
        "This reading has an indication, but its thermometer is read in ohms. Give a ratio or a resistance, "
        "or choose the method for thermometers with an indicator."
    ),
    "job.leads_need_wires": N_(
        "A lead resistance is subtracted only with 2 or 3 wires. State the number of wires, or remove the "
        "lead resistance."
    ),
    "job.wrong_curve_coefficients": N_(
        "This curve takes the coefficients {needed}, but these were given: [{given}]. Give each of them, "
        "with 0 for one that is not used."
    ),
    "job.not_a_platinum_curve": N_(
        "These coefficients do not describe a platinum thermometer over their range. Check each value, its "
        "sign and its exponent."
    ),
    "job.cvd_as_its90": N_(
        "These are Callendar-Van Dusen coefficients, not ITS-90 ones. Change the type of curve, and enter "
        "R0, A, B and C."
    ),
    "job.polynomial_needs_range": N_(
        "A polynomial holds only in the range where it was fitted. Enter the range from the reference's "
        "certificate."
    ),
    "job.insulation_needs_both": N_(
        "An insulation resistance is recorded with its test voltage. Give both, or neither."
    ),
    "job.needs_indication": N_(
        "This thermometer has its own indicator, so its reading is the temperature that it shows. Give the "
        "indication in °C, and no ratio or resistance."
    ),
    "job.needs_resolution": N_(
        "The indicator's resolution is needed for the uncertainty. Enter the value of its last digit, such "
        "as 0.01 °C."
    ),
    "job.indicator_needs_limits": N_(
        "An IEC 60751 class applies to a sensor's resistance, not to an indicator. Enter the customer's "
        "limits, or remove the statement of conformity."
    ),
    "job.method_not_in_edition": N_(
        "Edition {edition} of the methods does not have this method. Compute the job under the current "
        "edition."
    ),
}

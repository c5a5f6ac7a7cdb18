"""Plateaus, the studies and checks of standards, the freeze planner, and the scale beyond platinum."""

from reports.wording import N_

MESSAGES = {
    "cells.unknown_point": N_(
        "“{given}” is not a known point. Use one of {choices}, or state the temperature of a local point."
    ),
    "cells.bad_rtpw": N_(
        "Give the thermometer's resistance at the water triple point, in ohms and above zero."
    ),
    "cells.short_log": N_("The log has {count} usable readings. A plateau needs at least {least}."),
    "cells.log_of_ratios": N_(
        "The log holds bridge ratios. Give the standard resistor's value with --resistor-ohm."
    ),
    "cells.foreign_unit": N_("The log is in {unit}. Choose a channel in ohms, in ratios or in °C."),
    "cells.not_ohms": N_(
        "The log's values are about {typical:.6g}, but this thermometer reads about {expected_ohm:.6g} Ω at "
        "{point:point}. Check R(TPW). If they are bridge ratios, give the resistor's value "
        "(--resistor-ohm)."
    ),
    "cells.log_in_celsius": N_(
        "The log is in °C. Its resistances are an ideal thermometer's, and cannot be a job's readings."
    ),
    "cells.other_currents": N_("Only the readings at {current_mA:g} mA are used. Left out: {count}."),
    "cells.no_plateau": N_(
        "This log has no plateau: the temperature never stays level at {point:point}. "
        "Check that the log covers the freeze or the melt."
    ),
    "cells.no_plateau_here": N_(
        "This log has no plateau at {point:point} ({expected_C:.3f} °C). Its steadiest stretch is at "
        "about {found_C:.3f} °C. Check the point and R(TPW), and that the log covers the freeze or the melt."
    ),
    "cells.no_freeze": N_("This log has a melt, but no freeze."),
    "cells.no_melt": N_("This log has a freeze, but no melt."),
    "cells.no_power_step": N_("The log shows no step in the furnace's power. Choose another method."),
    "cells.no_intersection": N_(
        "Too little of the run-off is logged to draw its line. Choose another method."
    ),
    "cells.limits_too_close": N_(
        "The start must come before the end, with at least {least} readings between them."
    ),
    "cells.start_not_logged": N_("The log begins on the plateau, so the plateau may have started earlier."),
    "cells.end_not_logged": N_("The log stops before the plateau ends."),
    "cells.other_plateaus": N_("Other plateaus in this log, which are not analysed: {count}."),
    "cells.ends_differ": N_("The methods put the end {minutes:.0f} min apart. Look at the curve."),
    "cells.off_the_point": N_(
        "The plateau is {off_K:+.2f} K from where a standard thermometer would read this point. Check R(TPW)."
    ),
    "cells.interrupted": N_("The plateau was disturbed for a while, and those readings are left out."),
    "cells.long_gaps": N_(
        "Gaps take {percent:.0f} % of the plateau. The mean bridges them with straight lines."
    ),
    "cells.not_detected": N_(
        "No plateau was found in this log. These figures are for the limits set by hand."
    ),
    "cells.beyond_plateau": N_(
        "These limits reach beyond the plateau that was found, which biases the figures."
    ),
    "cells.no_liquidus": N_("The 1/F fit needs a whole freeze of a defining fixed point, from start to end."),
    "cells.liquidus_unresolved": N_(
        "This freeze does not fall with 1/F by more than its noise, so it gives no impurity content. "
        "Use the supplier's purity or an assay."
    ),
    "cells.newer_study": N_("A newer SPRTcal saved this study. Update this installation."),
    "cells.empty_assay": N_("List at least one element of the assay."),
    "cells.few_heights": N_(
        "The profile needs a reading at 0 cm and two more up to 5 cm, one of them at 3 cm or above."
    ),
    "cells.profile_too_steep": N_("These readings differ by more than 1 K. Check their unit."),
    "cells.not_this_point": N_("{given} K is far from this cell's point, {defined_K} K. Type it in kelvin."),
    "cells.bad_date": N_("Give the day of the measurement. It cannot be in the future."),
    "cells.check_overdue": N_("{standard} was last checked on {last}, over six months ago. Check it again."),
    "cells.never_checked": N_("{standard} has had no check in six months."),
    "cells.check_due": N_("The next check of {standard} is due on {due}."),
    "cells.check_failed": N_(
        "The check of {standard} on {last} was out of limits. Repeat the check or have the standard "
        "calibrated, and review the certificates that relied on it."
    ),
    "cells.used_with_failed_check": N_("The intermediate check of {standard} on {date} was out of limits."),
    "cells.no_certified_value": N_(
        "A check is compared with the standard's certificate. First enter the certified value there: "
        "R(TPW) or the coefficients of a reference, or the resistance of a resistor."
    ),
    "cells.far_from_certificate": N_(
        "This gives {given:.7g} Ω, but the certificate gives {certified:.7g} Ω. Check the digits."
    ),
    "cells.bad_window": N_(
        "A window needs two liquid fractions between 0 and 1, the lower one first, such as 0.5 and 0.9."
    ),
    "cells.fractions_without_window": N_("--liquid-fraction goes only with --value window."),
    "cells.fraction_unknown": N_(
        "The liquid fraction is known only if the log covers the whole plateau. Use the mean or the "
        "liquidus, or set both limits by hand."
    ),
    "cells.window_beyond_plateau": N_(
        "The plateau covers the liquid fractions from {low:.2f} to {high:.2f}. Choose a window within them."
    ),
    "cells.one_thermometer": N_("A bath study needs a log of at least two thermometers."),
    "cells.never_steady": N_(
        "The thermometers are never all steady for {minutes:.0f} minutes in this log. Log for longer at "
        "each position, or type the rows."
    ),
    "cells.not_in_the_bath": N_(
        "Channel {name} is {K:+.1f} K from the fixed thermometer. Leave it out, or check its reference."
    ),
    "cells.channel_needs_reference": N_(
        "Channel {name} is not in °C. It must be in ohms, with a reference thermometer from the register."
    ),
    "cells.reference_incomplete": N_("Enter the R(TPW) and the coefficients of {standard} in the register."),
    "cells.no_positions": N_("Add at least one row with the thermometers in different positions."),
    "cells.in_row": N_("Row {row}: {fault}"),
    "cells.no_acquired_log": N_(
        "No log has been acquired on this computer. Take one in a job's readings, with “Watch and log”."
    ),
    "cells.no_rows": N_("Type or paste at least one row."),
    "cells.bad_ppm": N_("The content must lie between 0 and 10 000 µmol/mol."),
    "cells.no_open_job": N_("No fixed-point job is open for readings. Register the job first."),
    "cells.in_control": N_("Every value is within the control limits."),
    "cells.out_of_control": N_("Outside the control limits: {dates}."),
    "cells.normal": N_(
        "The values are consistent with a normal distribution (Shapiro-Wilk W = {W:.4f}, p = {p:.3f})."
    ),
    "cells.not_normal": N_(
        "The values are not normally distributed (Shapiro-Wilk W = {W:.4f}, p = {p:.3f})."
    ),
    "cells.independent": N_("No dependence on the value before is seen (lag-1 correlation {r:.2f})."),
    "cells.correlated": N_(
        "Each value depends on the one before it (lag-1 correlation {r:.2f}). Look for a drift."
    ),
    "cells.agree": N_("The cells agree: they differ by {difference_mK:.3f} mK, and En = {En:.2f}."),
    "cells.disagree": N_(
        "The cells do not agree: they differ by {difference_mK:.3f} mK, and En = {En:.2f} is above 1."
    ),
    "cells.point_not_measured": N_("That job has no readings at {point:point}. Choose another."),
    "cells.not_fixed_points": N_("Only a fixed-point job can take a plateau's readings."),
    "cells.another_cell": N_(
        "That job uses cell {other} at {point:point}, not {code}. Change its equipment first."
    ),
    "cells.readings_already_there": N_("That job already has these readings."),
    "cells.may_not_report": N_("Only a technician or a signer can sign a cell's report."),
    "cells.nothing_to_report": N_(
        "This cell has no uncertainty yet. Record its certificate or a study first."
    ),
    "cells.no_bore": N_("The well's wall leaves no room for the thermometer."),
    "cells.well_too_wide": N_("The well must be at least 1 mm narrower than the crucible."),
    "cells.sensor_uncovered": N_(
        "The metal must cover the well's lowest {sensor_mm:.0f} mm, where the sensor is."
    ),
    "cells.furnace_too_warm": N_(
        "The impurities lower the freezing point by {depression_mK:.1f} mK. Set the furnace at least "
        "four times as far below it."
    ),
    "cells.temperature_out_of_range": N_("The scale defines this from {low_K} K to {high_K} K only."),
    "cells.pressure_out_of_range": N_(
        "The scale defines this from {low_Pa:.2f} Pa to {high_Pa:.2f} Pa only."
    ),
    "cells.hydrogen_out_of_range": N_(
        "The scale defines this from 17.025 K to 17.045 K (33 188.1 Pa to 33 454.5 Pa) and from 20.26 K to "
        "20.28 K (100 992 Pa to 101 592 Pa) only."
    ),
    "cells.gas_lowest_point": N_("The lowest calibration point must lie between 3 K and 5 K."),
    "cells.gas_needs_density": N_(
        "Give the gas's density. Helium-3 needs it, and so does helium-4 below 4.2 K."
    ),
    "cells.gas_density": N_("The density must be above zero and at most {most:.0f} mol/m³."),
    "cells.gas_pressures": N_(
        "The three pressures must be nearly proportional to their temperatures. Check their order and unit."
    ),
    "cells.wavelength": N_("The wavelength must lie between {low_nm:.0f} nm and {high_nm:.0f} nm."),
    "cells.below_silver": N_(
        "The scale uses the radiation law only from the freezing point of silver, 1234.93 K, upward. "
        "The calculator stops at a million kelvin."
    ),
}

"""Why a curve cannot be fitted or used."""

from reports.wording import N_

MESSAGES = {
    "fit.too_few_points": N_(
        "Too few points: this fit needs at least {needed} and has {given}. Measure more, or choose a fit "
        "with fewer coefficients."
    ),
    "fit.too_close": N_(
        "The points lie too close together to fix {needed} coefficients. Spread them over the range, or "
        "choose a fit with fewer coefficients."
    ),
    "fit.weights_need_U": N_(
        "A weighted fit needs an uncertainty above zero for every point. Enter them, or fit without weights."
    ),
    "fit.not_rising": N_(
        "The curve through these points does not rise steadily with temperature. Check the readings, or "
        "choose a fit with fewer coefficients."
    ),
    "fit.one_each_side": N_(
        "A least-squares fit takes one subrange, or one below 0 °C and one above. Choose them so."
    ),
    "fit.needs_tpw": N_(
        "An ITS-90 fit needs the thermometer's resistance at the water triple point (0.01 °C) or in ice. "
        "Add that reading, or choose another fit."
    ),
    "fit.outside_subranges": N_(
        "The extra point at {t_C} °C lies in none of the subranges. Choose a wider subrange, or use it "
        "only as a check."
    ),
    "fit.not_shorter": N_(
        "The subrange {subrange} needs a point outside the calibrated range. Choose a shorter one."
    ),
    "fit.no_temperature": N_(
        "No temperature of the platinum range gives {resistance_ohm} Ω with this calibration. Check the "
        "value and R(TPW)."
    ),
    "fit.no_resistance": N_(
        "This calibration gives no resistance at {t_C} °C. Enter a temperature within the platinum range."
    ),
    "fit.coefficient_once": N_("“{given}” is not understood. Give each coefficient once, as in a=-1.2e-4."),
    "fit.every_coefficient": N_(
        "Enter a resistance above zero and every coefficient, with 0 for one that is not used."
    ),
    "fit.unusable_certificate": N_("This file cannot be used. {reasons}"),
    "fit.table_rows": N_(
        "A table needs a step above zero, an end that is not below its start, and at most {most} rows. "
        "Change the step or the limits."
    ),
    "fit.no_resistance_at_zero": N_(
        "The curve through these points has no positive resistance at 0 °C. Check the readings, or spread "
        "the points over a wider range."
    ),
    "fit.cvd_coefficients": N_(
        "These are Callendar-Van Dusen coefficients, not ITS-90 ones. If the resistance that you gave is "
        "R0, use this command: {command}"
    ),
    "fit.its90_options": N_(
        "ITS-90 coefficients need --subrange and --rtpw. For Callendar-Van Dusen coefficients, use --fit cvd."
    ),
    "fit.cvd_options": N_(
        "A Callendar-Van Dusen curve has no --subrange or --rtpw. Give its resistance at 0 °C as --coef "
        "R0=VALUE."
    ),
}

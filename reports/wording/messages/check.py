"""The checks in plain words, each with what to do next."""

from reports.wording import N_

MESSAGES = {
    "check.tpw_stability_passed": N_(
        "The resistance at the water triple point varied by {change_mK:.2f} mK, within the limit of "
        "{limit_mK} mK."
    ),
    "check.tpw_stability_failed": N_(
        "The resistance at the water triple point varied by {change_mK:.2f} mK, more than the limit of "
        "{limit_mK} mK. Check the ice mantle; if the thermometer has moved, anneal it and measure again."
    ),
    "check.one_tpw": N_(
        "The water triple point was measured only once, so the thermometer's stability is not known. "
        "Measure it before the first point and after each."
    ),
    "check.tpw_follows_passed": N_("The water triple point was measured after every other point."),
    "check.tpw_follows_failed": N_(
        "No reading at the water triple point (TPW) follows {points}, so the one before was used. Measure "
        "the triple point now."
    ),
    "check.gallium": N_("W(Ga) = {W:.6f}, and the scale asks for at least {limit}"),
    "check.gallium_interpolated": N_(
        "W(Ga) = {W:.6f} (interpolated, not measured), and the scale asks for at least {limit}"
    ),
    "check.mercury": N_("W(Hg) = {W:.6f}, and the scale asks for at most {limit}"),
    "check.purity_passed": N_("The platinum is pure enough for the ITS-90: {criterion}."),
    "check.purity_failed": N_(
        "The platinum is not pure enough for the ITS-90: {criterion}. Check the readings; if they are "
        "right, calibrate it as an industrial thermometer."
    ),
    "check.silver_passed": N_("W(Ag) = {W:.5f} meets the scale's minimum of {limit}."),
    "check.silver_failed": N_(
        "W(Ag) = {W:.5f} is below the scale's minimum of {limit}. Check the silver plateau, or calibrate "
        "only up to aluminium."
    ),
    "check.consistency_passed": N_(
        "The points agree with one another: (W − 1)/(Wr − 1) varies by {spread:.6f}, within the limit of "
        "{limit:.6f}."
    ),
    "check.consistency_failed": N_(
        "The points do not agree with one another: (W − 1)/(Wr − 1) varies by {spread:.6f}, more than the "
        "limit of {limit:.6f}. Look for a wrong label or a missed plateau at {points}."
    ),
    "check.self_heating_passed": N_(
        "Self-heating is between {low_mK:.2f} mK and {high_mK:.2f} mK, which is plausible."
    ),
    "check.self_heating_failed": N_(
        "Self-heating at {point:point} is {size_mK:.2f} mK; it should be above zero and at most "
        "{limit_mK} mK. Check that the currents are not swapped and that the readings had settled."
    ),
    "check.repeat_passed": N_("The repeat visits to {point} agree within {size_mK:.2f} mK."),
    "check.repeat_failed": N_(
        "The repeat visits to {point} differ by {size_mK:.2f} mK, more than U = {limit_mK:.2f} mK. "
        "Measure it again, and exclude the visit that is wrong."
    ),
    "check.scatter_passed": N_("The readings of each visit lie within {size_mK:.2f} mK of one another."),
    "check.scatter_failed": N_(
        "The readings of one visit to {point:point} lie {size_mK:.1f} mK apart, more than {limit_mK} mK. "
        "Look for a mistyped reading, or one taken off the plateau, and exclude it."
    ),
    "check.single_reading": N_(
        "A single reading at {points:point} has no scatter to count. Take several at each current, or "
        "state the self-heating row."
    ),
    "check.single_reading_stated": N_(
        "A single reading at {points:point} has no scatter to count, so the stated self-heating row "
        "stands for it."
    ),
    "check.currents_differ": N_(
        "The visits were not all measured at the same currents, so results are given only at "
        "{currents_mA} mA. Measure every visit alike to have both."
    ),
    "check.spare_currents": N_(
        "At {points:point} there are more than two currents. Only the working current and the highest, or "
        "the value given for 0 mA, are used."
    ),
    "check.not_evaluated": N_(
        "At {point:point} these rows count as zero because nothing was entered: {rows}. Enter them with "
        "the equipment if they matter."
    ),
    "check.rows_not_evaluated": N_(
        "These rows count as zero because nothing was entered: {rows}. If they matter, enter them with "
        "the equipment, or the hysteresis with the readings."
    ),
    "check.comparison_only": N_(
        "The thermometer's hysteresis and other influences count only in a comparison. At the fixed "
        "points, include them in a stated row."
    ),
    "check.below_neon_passed": N_("The laboratory's own non-uniqueness is used below 24.5561 K."),
    "check.below_neon_failed": N_(
        "No non-uniqueness is published below 24.5561 K. State the laboratory's own figure in its settings."
    ),
    "check.residuals_passed": N_(
        "Every residual of the fit is within its limit; the nearest is {size_mK:.1f} mK at {t_C:.1f} °C, "
        "against {limit_mK:.1f} mK."
    ),
    "check.residuals_failed": N_(
        "The fit's residual at {t_C:.1f} °C is {size_mK:.1f} mK, more than {limit_mK:.1f} mK. Repeat that "
        "point, or choose another fit."
    ),
    "check.no_spare_point": N_(
        "The fit has as many coefficients as points, so its residuals cannot show a bad point. Measure "
        "one more."
    ),
    "check.check_point_passed": N_(
        "The check point {point:point} lies {size_mK:.2f} mK from the curve, within their combined "
        "uncertainty of {limit_mK:.2f} mK."
    ),
    "check.check_point_failed": N_(
        "The check point {point:point} lies {size_mK:.2f} mK from the curve, more than their combined "
        "uncertainty of {limit_mK:.2f} mK. Repeat it, and the points beside it."
    ),
    "check.no_uncertainty": N_(
        "These points state no uncertainty, so no certificate can be issued: {points:point}. Enter U for "
        "each."
    ),
    "check.stability_passed": N_(
        "The bath was stable at every point; the nearest to its limit was {size_mK:.1f} mK at {t_C} °C, "
        "against {limit_mK:.1f} mK."
    ),
    "check.stability_failed": N_(
        "At {t_C} °C the first reference moved by {size_mK:.1f} mK, more than the bath's stability of "
        "{limit_mK:.1f} mK. Repeat the point; until then the budget uses the observed value."
    ),
    "check.uniformity_passed": N_(
        "The bath was uniform at every point; the nearest to its limit was {size_mK:.1f} mK at {t_C} °C, "
        "against {limit_mK:.1f} mK."
    ),
    "check.uniformity_failed": N_(
        "At {t_C} °C the references differ by {size_mK:.1f} mK, more than the bath's uniformity of "
        "{limit_mK:.1f} mK. Repeat the point; until then the budget uses the observed value."
    ),
    "check.repeated": N_(
        "At {points} °C a sequence failed the bath's checks and was repeated. Its readings stay on record, "
        "and only the repeat is used."
    ),
    "check.point_count_passed": N_("{count} points were measured, and at least {least} are needed."),
    "check.point_count_failed": N_(
        "Only {count} points were measured, and at least {least} are needed. Measure more."
    ),
    "check.tpw_twice_passed": N_(
        "The thermometer's resistance at the water triple point changed by {change_mK:.1f} mK during the "
        "work, which the budget includes."
    ),
    "check.tpw_twice_failed": N_(
        "A thermometer was read at the water triple point or in ice only once, so its drift is not known. "
        "Read each there before and after the bath points."
    ),
    "check.no_tpw": N_(
        "The thermometer was not read at the water triple point or in ice, so its stability is not known. "
        "Read it there before and after the bath points."
    ),
    "check.reference_range_failed": N_(
        "Reference {id} is calibrated from {low_C} °C to {high_C} °C, and was used at {t_C:.1f} °C. Use "
        "another reference there, or exclude that point."
    ),
    "check.reference_subrange": N_(
        "The coefficients of reference {id} are for {low_C} °C to {high_C} °C, and it was used at "
        "{t_C:.1f} °C. Enter the range that its certificate covers."
    ),
    "check.short_sequence": N_(
        "At {points} °C reference {id} was not read both first and last, so the bath's stability could "
        "not be judged. Complete the sequence."
    ),
    "check.immersion_passed": N_(
        "At the depth of the calibration, the immersion test leaves an error of {size_mK:.2f} mK, less "
        "than the standard uncertainty."
    ),
    "check.immersion_failed": N_(
        "At the depth of the calibration, the immersion test leaves an error of {size_mK:.1f} mK, more "
        "than the standard uncertainty of {limit_mK:.1f} mK. Immerse the thermometer deeper, or add the "
        "error to its other influences."
    ),
    "check.nominal_failed": N_(
        "The readings give about {measured_ohm:.4g} Ω at 0 °C, but the thermometer's nominal resistance is "
        "{nominal_ohm} Ω. Check the standard resistor's value, the readings' unit and the nominal resistance."
    ),
    "check.one_current_failed": N_(
        "The thermometer was read at several currents ({currents_mA} mA), and this method does not correct "
        "for self-heating. Keep the readings at one current, and exclude the rest."
    ),
    "check.readings_current": N_(
        "The readings were taken at {read_mA} mA, which the certificate states, and not at the job's "
        "{stated_mA} mA. Correct the one that is wrong."
    ),
    "check.resistor_uncorrected": N_(
        "The standard resistor is not corrected for its temperature. Enter both its temperature coefficient "
        "and its bath's temperature."
    ),
    "check.excluded": N_("Readings excluded, which stay on record with their reasons: {count}."),
}

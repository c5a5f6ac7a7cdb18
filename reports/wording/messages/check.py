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
        "limit of {limit:.6f}. Look for a wrong label, a wrong reading or a missed plateau at "
        "{points:point}."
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
        "the equipment, the thermometer or the readings."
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
        "At the depth of the calibration, the immersion test leaves an error of {size_mK:.1f} mK, more than "
        "the standard uncertainty of {limit_mK:.1f} mK. Immerse the thermometer deeper."
    ),
    "check.nominal_failed": N_(
        "The readings give about {measured_ohm:.4g} Ω at 0 °C, but the thermometer's nominal resistance is "
        "{nominal_ohm} Ω. Check the standard resistor's value, the readings' unit and the nominal resistance."
    ),
    "check.one_current_failed": N_(
        "The thermometer was read at several currents ({currents_mA} mA). Read every point at the working "
        "current. One other current may be added at a point, to measure self-heating in a comparison. "
        "Exclude the other readings."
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
    "check.one_tpw_failed": N_(
        "The water triple point was measured only once, so the thermometer's stability is not known. "
        "Measure it before the first point and after each point."
    ),
    "check.cell_depth_failed": N_(
        "The depth of the cell at {point:point} is not known, so the hydrostatic correction is missing. "
        "Enter the depth, or state the hydrostatic row."
    ),
    "check.cell_described_failed": N_(
        "Nothing is known about the temperature of the cell at {point:point}, so U is too small. Enter its "
        "offset or temperature from its certificate, or its impurities."
    ),
    "check.cell_corrected_once_failed": N_(
        "The cell at {point:point} has both a temperature and an offset, which would correct the result "
        "twice. Remove one of them."
    ),
    "check.cell_temperature_failed": N_(
        "The cell at {point:point} is stated to be at {given_K} K, but the point is defined at {defined_K} "
        "K. The stated temperature was not used. Check its value and its unit."
    ),
    "check.platinum_B_passed": N_("The coefficient B = {B:.3e} is normal for platinum."),
    "check.platinum_B_failed": N_(
        "The coefficient B = {B:.3e} is not that of platinum: it should lie between {low:.2e} and "
        "{high:.2e}. Look for a wrong reading or a wrong temperature."
    ),
    "check.negative_B_passed": N_("The coefficient B = {B:.3e} is negative, as it must be for platinum."),
    "check.negative_B_failed": N_(
        "The coefficient B = {B:.3e} is not negative, as it must be for platinum. Look for a wrong reading "
        "or a wrong temperature."
    ),
    "check.tpw_agreement_passed": N_(
        "The thermometer's successive readings at {point:point} agree within {size_mK:.1f} mK."
    ),
    "check.tpw_agreement_failed": N_(
        "The thermometer's successive readings at {point:point} differ by {size_mK:.1f} mK, more than the "
        "limit of {limit_mK} mK. Exclude the wrong reading, or mark it as found if it came before an "
        "anneal."
    ),
    "check.reference_agreement_passed": N_(
        "The successive readings of reference {id} at {point:point} agree within {size_mK:.1f} mK."
    ),
    "check.reference_agreement_failed": N_(
        "The successive readings of reference {id} at {point:point} differ by {size_mK:.1f} mK, more than "
        "the limit of {limit_mK} mK. Exclude the wrong reading, or read it again."
    ),
    "check.reference_not_compared": N_(
        "Reference {id} has no certified R(TPW), so a shift since its calibration cannot be seen. Enter the "
        "value from its certificate."
    ),
    "check.reference_shift_passed": N_(
        "At {point:point}, reference {id} is within {size_mK:.1f} mK of its certificate. The limit is "
        "{limit_mK:.1f} mK."
    ),
    "check.reference_shift_failed": N_(
        "At {point:point}, reference {id} is {size_mK:.1f} mK from its certificate, more than the limit of "
        "{limit_mK:.1f} mK. Check the standard resistor and the channel. If they are right, have the "
        "reference recalibrated."
    ),
    "check.unit_stability_passed": N_(
        "The thermometer changed by {size_mK:.1f} mK at the water triple point or in ice, within the limit "
        "of {limit_mK} mK."
    ),
    "check.unit_stability_failed": N_(
        "The thermometer changed by {size_mK:.1f} mK at the water triple point or in ice, more than the "
        "limit of {limit_mK} mK. Anneal it and calibrate it again."
    ),
    "check.water_cell_not_described": N_(
        "Nothing is known about the water triple point cell, so U at that point may be too small. Choose "
        "the cell, and enter its offset or its impurities."
    ),
    "check.self_heating_not_seen": N_(
        "Self-heating at {point:point} is {size_mK:.1f} mK, but it should be above zero. Check that the "
        "currents are not swapped and that the readings had settled."
    ),
    "check.reference_no_range": N_(
        "Reference {id} has no stated range, so its use outside that range cannot be seen. Enter the range "
        "that its certificate covers."
    ),
    "check.reference_subrange_failed": N_(
        "The coefficients of reference {id} are for {low_C} °C to {high_C} °C, and it was used at {t_C:.1f} "
        "°C. Enter its coefficients for that range, or use another reference there."
    ),
    "check.reference_table_failed": N_(
        "The uncertainty of reference {id} is given from {low_C} °C to {high_C} °C, and it was used at "
        "{t_C:.1f} °C. Complete its table of uncertainty, or use another reference there."
    ),
    "check.reference_coefficients_failed": N_(
        "Reference {id} has Callendar-Van Dusen coefficients in the place of ITS-90 ones. Change its type "
        "of curve, and enter R0, A, B and C."
    ),
    "check.bath_not_studied": N_(
        "The bath's study does not reach {points} °C, so the values of the nearest studied temperature were "
        "used. Study the bath there too."
    ),
    "check.immersion_temperature_passed": N_(
        "The immersion test was made {size_K:.0f} K from room temperature, which is far enough."
    ),
    "check.immersion_temperature_failed": N_(
        "The immersion test was made only {size_K:.0f} K from room temperature, so it shows too little. "
        "Repeat it more than {limit_K} K away, near an end of the range."
    ),
    "check.immersion_no_depth": N_(
        "The depth of the calibration is not stated, so the immersion test is not in the budget. Enter the "
        "immersion depth."
    ),
    "check.ambient_passed": N_(
        "The room was at {low} °C to {high} °C, within the limits of {least} °C to {most} °C."
    ),
    "check.ambient_failed": N_(
        "The room was at {low} °C to {high} °C, outside the limits of {least} °C to {most} °C. Check the "
        "entry, or measure again within the limits."
    ),
    "check.humidity_passed": N_(
        "The relative humidity was {low} % to {high} %, within the limits of {least} % to {most} %."
    ),
    "check.humidity_failed": N_(
        "The relative humidity was {low} % to {high} %, outside the limits of {least} % to {most} %. Check "
        "the entry, or measure again within the limits."
    ),
    "check.insulation_passed": N_(
        "The insulation resistance is {size_Mohm} MΩ at {voltage_V} V, and at least {limit_Mohm} MΩ is "
        "needed."
    ),
    "check.insulation_failed": N_(
        "The insulation resistance is only {size_Mohm} MΩ at {voltage_V} V, and at least {limit_Mohm} MΩ is "
        "needed. The thermometer may be moist. Dry it and test it again."
    ),
    "check.own_row_unused": N_(
        "The budget row “{name}” applies to no point of this job. Check its points and its range."
    ),
    "check.anneal_range_passed": N_("The hottest anneal, at {t_C} °C, was within the thermometer's range."),
    "check.anneal_range_failed": N_(
        "An anneal at {t_C} °C exceeds the thermometer's range, which ends at {limit_C} °C. Check both "
        "entries. If they are right, the thermometer may be damaged: tell the customer."
    ),
    "check.anneal_no_range": N_(
        "The thermometer's range is not stated, so the annealing temperature could not be checked. Enter "
        "the range."
    ),
    "check.anneal_settled_passed": N_(
        "The last anneal changed R(TPW) by {size_mK:.2f} mK, less than the limit of {limit_mK} mK."
    ),
    "check.anneal_settled_failed": N_(
        "The last anneal changed R(TPW) by {size_mK:.2f} mK, and the change must be less than {limit_mK} "
        "mK. Anneal the thermometer again."
    ),
    "check.anneal_not_judged": N_(
        "The effect of the last anneal is not known. Read R(TPW) before and after each anneal, at the same "
        "current."
    ),
    "check.anneal_not_described": N_(
        "Some readings follow an anneal that is not described. Enter its temperature and its duration."
    ),
    "check.previous_current": N_(
        "The previous certificate is for {then_mA} mA and this one for {now_mA} mA, so the drift includes a "
        "difference in self-heating."
    ),
    "check.previous_far": N_(
        "The previous certificate differs from this calibration by {size_mK:.1f} mK, far more than their "
        "uncertainties. The thermometer may have drifted. Check also the plateaus, the standard resistor "
        "and the values copied from that certificate."
    ),
    "check.previous_no_overlap": N_(
        "The previous coefficients give no temperature in this calibration's range, so they could not be "
        "compared. Check them and their range."
    ),
    "check.class_range_failed": N_(
        "The class holds from {low_C} °C to {high_C} °C, and no point lies in that range. Choose another "
        "class or the customer's limits, or remove the statement of conformity."
    ),
    "check.tolerance_passed": N_(
        "U is smaller than the tolerance at every point. It comes nearest at {t_C:.1f} °C: {size_C} °C "
        "against {limit_C:.3f} °C."
    ),
    "check.tolerance_failed": N_(
        "At {t_C:.1f} °C, U = {size_C} °C is not smaller than the tolerance of {limit_C:.3f} °C, so "
        "conformity cannot be judged. Use better equipment, or remove the statement of conformity."
    ),
    "check.indication_scatter_passed": N_(
        "The indications at each point lie within {size_K:.3g} K of one another."
    ),
    "check.indication_scatter_failed": N_(
        "The indications at {t_C} °C lie {size_K:.3g} K apart, more than {limit_K:.3g} K. Look for a "
        "mistyped indication, or one taken before the display had settled."
    ),
    "check.single_indication": N_(
        "A single indication at {points} °C has no scatter to count. Read the display at least twice at "
        "each point."
    ),
    "check.reference_read_once": N_(
        "Reference {id} was read at the water triple point only once, so its drift during the work is not "
        "known. Read it there before and after the bath points."
    ),
    "check.before_adjustment_failed": N_(
        "The indicator was adjusted, but there are no readings from before the adjustment. Add them, marked "
        "as found: the certificate must report both."
    ),
    "check.platinum_alpha_passed": N_("The temperature coefficient α = {alpha:.4e} is normal for platinum."),
    "check.platinum_alpha_failed": N_(
        "The temperature coefficient α = {alpha:.4e} is not that of platinum: it should lie between "
        "{low:.3e} and {high:.3e}. Look for a wrong reading, or test the insulation."
    ),
    "check.platinum_C_passed": N_("The coefficient C = {C:.2e} is possible for platinum."),
    "check.platinum_C_failed": N_(
        "The coefficient C = {C:.2e} is not that of platinum: it should lie between {low:.1e} and "
        "{high:.1e}. Look for a wrong reading or a wrong temperature below 0 °C."
    ),
    "check.platinum_ratio_passed": N_("(W − 1)/(Wr − 1) is possible for platinum at every point."),
    "check.platinum_ratio_failed": N_(
        "At {point:point}, (W − 1)/(Wr − 1) is {ratio:.5f}, and no platinum exceeds {limit:.5f}. Look for a "
        "wrong reading or a missed plateau, there or at the water triple point."
    ),
    "check.single_point": N_(
        "The curve rests on the point {point:point} alone, and no other point can show an error there. "
        "Measure a check point, or compare with the previous certificate."
    ),
    "check.far_zero_passed": N_(
        "The reading at {point:point} is {size_mK:.0f} mK from where the bath points lead, within the limit "
        "of {limit_mK:.0f} mK."
    ),
    "check.far_zero_failed": N_(
        "The reading at {point:point} is {size_mK:.0f} mK from where the bath points lead, more than the "
        "limit of {limit_mK:.0f} mK. Check the ice bath or the cell, and read the thermometer there again."
    ),
    "check.smooth_errors_passed": N_("No single error lies far from the smooth curve through the others."),
    "check.smooth_errors_failed": N_(
        "The error at {t_C:.1f} °C lies {size_mK:.0f} mK from the smooth curve through the others, more "
        "than the limit of {limit_mK:.0f} mK. Let the display settle, and repeat that point."
    ),
    "check.as_found_without_references": N_(
        "At {points} °C the references were not read beside the indications from before the adjustment. "
        "Those errors are right only if the bath had the same temperature as in the calibration."
    ),
    "check.as_found_failed": N_("Before the adjustment: {check}"),
    "check.indication_agreement_passed": N_(
        "The successive indications at {point:point} agree within {size_mK:.0f} mK."
    ),
    "check.indication_agreement_failed": N_(
        "The successive indications at {point:point} differ by {size_mK:.0f} mK, more than the limit of "
        "{limit_mK} mK. Look for a mistyped indication, or one taken before the display had settled."
    ),
    "check.indicator_stability_passed": N_(
        "The indication changed by {size_mK:.0f} mK in ice or at the water triple point, within the limit "
        "of {limit_mK} mK."
    ),
    "check.indicator_stability_failed": N_(
        "The indication changed by {size_mK:.0f} mK in ice or at the water triple point, more than the "
        "limit of {limit_mK} mK. Check the probe and its connector, and calibrate it again."
    ),
    "check.reference_needs_C_failed": N_(
        "Reference {id} was used at {t_C:.1f} °C, but it has no coefficient C, which is needed below 0 °C. "
        "Enter C from its certificate, or 0 if the certificate says so."
    ),
    "check.previous_needs_C": N_(
        "The previous certificate's coefficient C is missing, so the drift below 0 °C may be wrong. Enter "
        "C, or 0 if that certificate says so."
    ),
    "check.anneal_unsettled": N_(
        "The last anneal changed R(TPW) by {size_mK:.2f} mK, more than the limit of {limit_mK} mK, so the "
        "thermometer may not be stable. Consider annealing it again."
    ),
    "check.working_current": N_(
        "The results are given at {working_mA} mA, the lowest current. If the working current is {usual_mA} "
        "mA, state it in the conditions (conditions.current_mA), and read every visit at it."
    ),
}

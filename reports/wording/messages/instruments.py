from reports.wording import N_

_CONNECTION = {
    "bad_address": N_(
        "“{address}” is not a port or an address. Choose a port from the list, or press the button beside it "
        "to enter a network, VISA or Prologix address."
    ),
    "cannot_open": N_(
        "The port {address} cannot be opened. Check the cable, and close any other program that uses it. "
        "({reason})"
    ),
    "disconnected": N_("The connection at {address} was lost. Check the cable and the instrument's power."),
    "timeout": N_(
        "No answer to “{command}” came from {address} within {wait:g} s. Check the cable and the port's "
        "settings, and that the instrument is measuring."
    ),
    "garbled": N_(
        "The reply {reply} does not have the expected format, and was not used. Check the cable and the "
        "port's settings."
    ),
    "overload": N_("Channel {channel} is open or over its range. Check the thermometer's four wires."),
    "no_channel": N_(
        "{name} has no channel {channel} as it is connected. Check the scanner, or choose another channel."
    ),
    "stale": N_(
        "Channel {channel} has given no new reading for {wait:g} s. Enable it and start the measurement at "
        "the instrument."
    ),
    "questionable": N_(
        "The instrument marks its reading of channel {channel} as questionable (status {status}). See its "
        "display."
    ),
    "not_resistance": N_(
        "Channel {channel} is set to “{unit}”. Set it to show resistance at the instrument."
    ),
    "not_taken": N_(
        "{name} did not accept the command “{command}”. Check that its front panel is not locked or in a "
        "menu."
    ),
    "wrong_instrument": N_(
        "Expected {expected}, but this port answers “{found}”. Choose another port or instrument."
    ),
    "other_instrument": N_(
        "This run began on “{before}”, but the port now answers “{found}”. Connect the same instrument again."
    ),
    "not_restored": N_(
        "{name} could not be reached to restore its settings. Undo these at its front panel: {commands}."
    ),
    "set_current_back": N_("Set the current of channel {channel} back to {current:g} mA at the instrument."),
    "no_simulator": N_("The simulated instrument could not be started on this computer. ({reason})"),
    "unexpected": N_("The run stopped on an unexpected error. The readings so far are on disk. ({reason})"),
    "cannot_open_visa": N_(
        "The VISA address {address} cannot be opened. Check the address and the cable. A GPIB card or a USB "
        "instrument also needs its maker's VISA library to be installed. ({reason})"
    ),
    "bad_visa_address": N_("A VISA address begins with GPIB, USB or TCPIP, like GPIB0::22::INSTR."),
    "no_handshake": N_(
        "The instrument at {address} does not signal that it is ready (DSR). Use a null-modem cable with the "
        "DTR and DSR wires. With a three-wire cable, choose no flow control and 1200 baud or less."
    ),
    "not_balanced": N_("{name} does not balance. Check the thermometer, the standard resistor and the gain."),
    "no_such_current": N_("{name} cannot give {current:g} mA. Choose another current under Wiring."),
    "unknown_model": N_(
        "This version of SPRTcal has no driver for “{model}”. Choose the model under Wiring."
    ),
    "bath_cut_out": N_(
        "The over-temperature cut-out of {name} has tripped (reply “{reply}”). Find the cause, and reset it "
        "at the instrument."
    ),
    "bath_fault": N_("{name} reports a fault (reply “{reply}”). See its display."),
    "bath_not_remote": N_(
        "{name} is not under remote control, or reports a fault (reply “{reply}”). See its display, and "
        "switch remote control on in its menu."
    ),
    "bath_other_set_point": N_(
        "{name} is using another of its three set points (reply “{reply}”). Choose the first one at the "
        "instrument."
    ),
    "bath_stopped": N_("{name} has stopped. Check it, and start it again at its front panel."),
    "not_a_room": N_(
        "{name} reads {t:g} °C and {humidity:g} % humidity, which cannot be the room's. Check its sensor."
    ),
    "ambient_failed": N_(
        "The ambient logger could not be read. The run continues without it, so check the job's ambient "
        "conditions afterwards. {reason}"
    ),
    "may_sleep": N_(
        "This computer could not be kept awake. Turn off automatic sleep in its power settings, or it may "
        "interrupt the run."
    ),
}

_DESCRIPTIONS = {
    "harmful": N_(
        "“{command}” could change the instrument's calibration or erase its memory, so it is never sent."
    ),
    "not_plain": N_("The command {command} must be one line of plain letters, digits and signs."),
    "no_name": N_("Give the instrument a name."),
    "name_taken": N_("There is already an instrument named “{name}”. Choose another name."),
    "bad_reply_form": N_("The reply format must contain {{value}} once, and * no more than {most} times."),
    "bad_field": N_(
        "In “{command}”: only {{channel}} and {{current}} can be filled in, and only to select and to read."
    ),
    "channel_not_sent": N_("With several channels, a command to select or to read must hold {channel}."),
}

_PREPARATION = {
    "no_resistor": N_(
        "The instrument gives ratios. Enter the standard resistor and its value in the equipment step."
    ),
    "no_references": N_("Enter a reference thermometer in the equipment step."),
    "no_set_points": N_("Enter the bath's set points in the service step."),
    "no_subranges": N_("Choose the subranges in the service step. They say which points to measure."),
    "nothing_left": N_("Every step has been measured. To repeat one, choose its point."),
    "exclude_first": N_("To repeat {point} °C, first exclude its present readings in the table."),
    "no_nominal": N_("To plot in mK, choose the point, or enter the nominal resistance of {thermometer}."),
    "no_range": N_(
        "The bath is driven only within a thermometer's stated range. Enter the range of {thermometer} in "
        "the thermometer step, or set the bath by hand."
    ),
    "beyond_range": N_(
        "The set point {set_point:g} °C is beyond the stated range of {thermometer}. Correct one or the "
        "other."
    ),
    "bath_not_allowed": N_(
        "The bath was not driven to {set_point:g} °C, which is beyond its own range or a thermometer's."
    ),
    "bath_left": N_(
        "The bath was not sent back to its former set point, {before:.2f} °C, which is beyond a "
        "thermometer's range. Take the thermometers out before you set it."
    ),
    "currents_too_close": N_("The two currents must differ by 10 % or more. Correct them under Wiring."),
    "other_current": N_(
        "The job states a working current of {stated:g} mA, but the instrument would use {chosen:g} mA. "
        "Change the current in the job or under Wiring."
    ),
    "cannot_write": N_(
        "The readings cannot be written to {path}, so the run has stopped. Free some space or check the "
        "folder. ({reason})"
    ),
    "bad_journal": N_(
        "The list of readings from an earlier run is damaged. The readings themselves are in {path}."
    ),
    "no_port": N_("Choose the instrument's port first."),
    "no_bath_port": N_("Choose the bath's port, or set the bath by hand."),
    "resistor_shares": N_("Channel {channel} cannot hold both the standard resistor and a thermometer."),
    "unit": N_("the thermometer"),
    "fix_fields": N_("Correct the fields that are marked."),
    "pending_first": N_("First add or discard the readings that are on disk but not in the job."),
    "range_needs_nominal": N_(
        "Enter the nominal resistance of {thermometer} in the thermometer step. It decides the multimeter's "
        "range."
    ),
    "no_logger_port": N_("Choose the ambient logger's port, or enter the conditions by hand."),
    "port_shared": N_("Two instruments have the address {address}. Give each its own."),
    "cycles_elsewhere": N_(
        "The job already has hysteresis readings at {t:.1f} °C. Continue at that set point, or remove them "
        "first."
    ),
    "cycles_done": N_(
        "The job already has {count} hysteresis readings. To repeat the test, remove them first."
    ),
    "tolerance_too_wide": N_(
        "The tolerance must be 1 % of the resistance or less, or the check would show nothing."
    ),
    "no_meter": N_(
        "The check is filed with the instrument's record. Add the bridge or multimeter under Equipment first."
    ),
    "bad_depth": N_("The depth must be between 1 and {most:g} mm."),
}

_QUESTIONS = {
    "put_in_cell": N_(
        "Put {thermometer} in the {point:point} cell, connected to channel {channel}. Continue when the cell "
        "is on its plateau."
    ),
    "put_in_ice": N_("Put {thermometer} in the ice bath, connected to channel {channel}."),
    "put_in_bath": N_(
        "The bath {bath} is set to {set_point:g} °C. Put the thermometers and the references in it."
    ),
    "set_bath": N_(
        "Set the bath {bath} to {set_point:g} °C, with the thermometers and the references in it. Continue "
        "when it has reached that temperature."
    ),
    "connect": N_("Connect {thermometer} to channel {channel}."),
    "set_current": N_(
        "This instrument's current cannot be set from here. Set channel {channel} to {current:g} mA at its "
        "front panel."
    ),
    "elsewhere": N_(
        "{thermometer} reads {ohm:.4f} Ω on channel {channel}, which is not what {expected:g} °C would give. "
        "Check the channel, the standard resistor and where the thermometer is."
    ),
    "still_bad": N_(
        "{verdict} If you keep this point, its observed values replace the bath's in the budget."
    ),
    "continue": N_("Continue"),
    "keep_waiting": N_("Check again"),
    "go_on": N_("It is correct: continue"),
    "repeat": N_("Repeat the point"),
    "keep_point": N_("Keep the point"),
    "switch_filter_off": N_(
        "{name} may average its readings, and SPRTcal cannot check this. Switch off any filter or average at "
        "its front panel. Averaged readings would make the uncertainty too small."
    ),
    "cycle": N_(
        "Hysteresis reading {number} of {count}. Put {thermometers} in another bath at {end:g} °C and wait "
        "for that temperature. Then go back to the bath at {set_point:g} °C, and continue. The references "
        "stay where they are."
    ),
    "replace_immersion": N_(
        "The job already has an immersion test. A new one replaces it. To keep it, press Stop."
    ),
    "replace": N_("Replace it"),
    "first_depth": N_("Immerse {thermometer} as deep as it can go, and enter that depth."),
    "next_depth": N_(
        "Pull {thermometer} out by 10 to 20 mm, and enter its new depth. Finish once its reading has clearly "
        "changed."
    ),
    "type_display": N_("{point} °C: read the display of {thermometer} now, and enter what it shows."),
    "display_far": N_("{shown} °C is far from the set point of {point} °C. Does {thermometer} show that?"),
    "type_again": N_("Enter it again"),
    "display_late": N_(
        "The run waited more than {minutes:g} minutes for the display, so the references are read again."
    ),
    "finish_test": N_("Finish the test"),
    "immerse_again": N_("Put {thermometer} back at the depth of the calibration."),
    "connect_resistor": N_("Connect the resistor of {ohm} Ω to channel {channel}, with four wires."),
    "type_resistance": N_("Enter the resistance that the instrument's display shows."),
    "type_ratio": N_("Enter the ratio that the instrument's display shows."),
}

_PROGRESS = {
    "connecting": N_("Connecting to {address}…"),
    "bath_found": N_("The bath answers “{identity}”."),
    "settling": N_("{point:point}: waiting for {thermometer} to settle at {current:g} mA."),
    "measuring": N_("{point:point}: taking the readings of {thermometer} at {current:g} mA ({count})."),
    "in_sequence": N_("{point} °C: reading {thermometer} on channel {channel}."),
    "bath_moving": N_("The bath is at {now:.2f} °C, on its way to {set_point:g} °C."),
    "bath_unsafe": N_("Keep the thermometers out: the bath is still at {now:.2f} °C, beyond their range."),
    "logging": N_("Logging {thermometer} at {current:g} mA to {file}."),
    "resumed": N_("{name} is answering again. The run continues."),
    "overruled": N_("{point:point}: the operator accepted {thermometer} as stable before it met the limits."),
    "unsteady": N_("{point:point}: the readings scattered by {scatter:.2f} mK, and are being taken again."),
    "zero_current": N_(
        "{point:point}, {thermometer}: {ohm:.7f} Ω at zero current; self-heating {heating:.2f} mK."
    ),
    "one_reading": N_("{point:point}, {thermometer}: {ohm:.7f} Ω at {current:g} mA."),
    "point_good": N_("{point} °C passed its checks: {figures}."),
    "point_bad": N_("{point} °C failed its checks: {figures}."),
    "stability": N_("stability {observed:.1f} mK"),
    "uniformity": N_("uniformity {observed:.1f} mK"),
    "stability_of": N_("stability {observed:.1f} mK (limit {limit:.1f} mK)"),
    "uniformity_of": N_("uniformity {observed:.1f} mK (limit {limit:.1f} mK)"),
    "not_judged": N_(
        "{point} °C was measured, but cannot be judged until the references and the bath are entered in full."
    ),
    "ambient": N_("The room is at {t:.1f} °C and {humidity:.0f} % relative humidity."),
    "anneal_change": N_("{point:point}, {thermometer}: the anneal changed its reading by {change:+.2f} mK."),
    "cycle_result": N_("Hysteresis, {thermometer}: {ohm:.5f} Ω at {t:.4f} °C."),
    "depth_result": N_("Immersion: at {depth:g} mm, the reading is {change:+.1f} mK from the first."),
}

# Stored with each reading, one after another.
_SETTINGS = {
    "range": N_("range {ohm} Ω"),
    "integration": N_("integration {cycles} NPLC"),
    "offset_compensated": N_("offset compensation on"),
    "moving_average": N_("moving average of {count}"),
    "time_constant": N_("time constant {seconds:g} s"),
    "filter_off": N_("filter off"),
    "filter_switched_off": N_("filter switched off for the run ({filter})"),
    "filter_waited_out": N_("filter locked on ({filter}), so readings spaced to be independent"),
    "filter_off_by_hand": N_("filter off, as the operator confirmed"),
    "spaced": N_("readings at least {seconds:g} s apart"),
    "bandwidth": N_("bandwidth {hertz:g} Hz"),
    "gain": N_("gain {gain}"),
    "source_impedance": N_("source impedance {ohm} Ω"),
    "carrier_high": N_("high carrier frequency"),
    "carrier_low": N_("low carrier frequency"),
}

_COMMISSIONING = {
    "reading_resistor": N_("Reading the resistor ({number} of {count})."),
    "commissioning_heading": N_("Commissioning check of {name} (“{identity}”) at {address}, {time}"),
    "commissioning_readings": N_(
        "Resistor {resistor} on channel {channel}: {count} readings at {current:g} mA, with a standard "
        "deviation of {scatter:.2g} Ω."
    ),
    "commissioning_passed": N_(
        "Passed. The mean is {mean:.6f} Ω for a resistor of {known} Ω. The last reading is {last:.6f} Ω, and "
        "the display showed {display:.6f} Ω. Both agree within {tolerance} Ω."
    ),
    "commissioning_failed": N_(
        "Failed. The mean is {mean:.6f} Ω for a resistor of {known} Ω. The last reading is {last:.6f} Ω, and "
        "the display showed {display:.6f} Ω. Both must agree within {tolerance} Ω."
    ),
    "commissioning_fault": N_("Failed. {reason}"),
}

MESSAGES = {
    f"instruments.{name}": text
    for group in (_CONNECTION, _DESCRIPTIONS, _PREPARATION, _QUESTIONS, _PROGRESS, _SETTINGS, _COMMISSIONING)
    for name, text in group.items()
}

from reports.wording import N_

_CONNECTION = {
    "bad_address": N_(
        "“{address}” is not a port. Choose one from the list, or type an address such as "
        "socket://192.0.2.10:1000."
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
        "The reply {reply} is not of the expected form, and was not used. Check the cable and the port's "
        "settings."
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
        "{name} did not take the command “{command}”. Check that its front panel is not locked or in a menu."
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
}

_DESCRIPTIONS = {
    "harmful": N_(
        "“{command}” could change the instrument's calibration or erase its memory, so it is never sent."
    ),
    "not_plain": N_("The command {command} must be one line of plain letters, digits and signs."),
    "no_name": N_("Give the instrument a name."),
    "name_taken": N_("There is already an instrument named “{name}”. Choose another name."),
    "bad_reply_form": N_("The form of the reply must hold {{value}} once, and * no more than {most} times."),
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
        "the "
        "thermometer step, or set the bath by hand."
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
        "thermometer's "
        "range. Take the thermometers out before you set it."
    ),
    "currents_too_close": N_(
        "The higher current must exceed the working current by a tenth or more. Correct it in the wiring."
    ),
    "other_current": N_(
        "The job states a current of {stated:g} mA, but {chosen:g} mA is chosen in the wiring. Make them "
        "agree."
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
    "mend_fields": N_("Correct the fields that are marked."),
    "unkept_first": N_("First decide about the readings that are on disk but not in the job."),
    "unit": N_("the thermometer"),
}

_QUESTIONS = {
    "put_in_cell": N_(
        "Put {thermometer} in the {point:point} cell, connected to channel {channel}. Continue when the "
        "cell is on its plateau."
    ),
    "put_in_ice": N_("Put {thermometer} in the ice bath, connected to channel {channel}."),
    "put_in_bath": N_("The bath is set to {set_point:g} °C. Put the thermometers and the references in it."),
    "set_bath": N_(
        "Set the bath {bath} to {set_point:g} °C, with the thermometers and the references in it. Continue "
        "when it has arrived."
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
    "go_on": N_("It is right: go on"),
    "repeat": N_("Repeat the point"),
    "keep_point": N_("Keep the point"),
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
    "resumed": N_("{name} answers again. The run goes on."),
    "overruled": N_("{point:point}: the operator took {thermometer} as stable before it met the limits."),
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
}

MESSAGES = {
    f"instruments.{name}": text
    for group in (_CONNECTION, _DESCRIPTIONS, _PREPARATION, _QUESTIONS, _PROGRESS)
    for name, text in group.items()
}

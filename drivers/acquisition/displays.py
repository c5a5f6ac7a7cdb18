"""A thermometer with its own indicator: the operator types its display between the references' readings."""

import datetime

from drivers.acquisition.bench import Target
from drivers.acquisition.operator import Note
from drivers.acquisition.recovery import Disturbed
from drivers.acquisition.station import Station
from engine.job import Reading
from engine.problems import message

# After a longer wait, the references' readings on either side no longer say what the bath was at.
_LONGEST_WAIT_S = 300.0
# An indicator that is further from the set point than this is more likely mistyped.
_LIKELY_ERROR_K = 5.0


def read_display(station: Station, target: Target) -> Reading:
    """Raises `Disturbed` if the operator came so late that the sequence must start again."""
    operator, clock = station.operator, station.bench.clock
    asked_s, set_point_C = clock.now_s(), float(target.point)
    choices = ("instruments.type_again", "instruments.go_on")
    while True:
        shown_C = operator.ask_number(station.say("instruments.type_display", target), "°C") or 0.0
        doubt = station.say("instruments.display_far", target, shown=shown_C)
        if abs(shown_C - set_point_C) <= _LIKELY_ERROR_K or operator.ask(doubt, choices) == choices[1]:
            break
    if clock.now_s() - asked_s > _LONGEST_WAIT_S:
        operator.tell(Note(message("instruments.display_late", minutes=_LONGEST_WAIT_S / 60)))
        raise Disturbed
    now = datetime.datetime.now().astimezone()
    return Reading(point=target.point, thermometer=target.thermometer, indication_C=shown_C, time=now)

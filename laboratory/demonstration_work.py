"""The former place of `laboratory.demonstration.routine`."""

from laboratory.demonstration.routine import add_routine_work as add_routine_work

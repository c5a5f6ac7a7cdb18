"""Trying again after an instrument's fault, for as long as it takes."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from drivers.acquisition.operator import Interrupted, Note, Operator
from drivers.instruments.driver import Driver
from engine.problems import Problem, message

T = TypeVar("T")

_FAULTS_IN_A_ROW = 3
_RETRY_S = 3.0


class Disturbed(Exception):
    """The run was paused or interrupted, so what came before does not belong with what follows."""


def attempt(operator: Operator, driver: Driver, action: Callable[[], T]) -> T:
    """Try until it works. Raises `Disturbed` in place of a result that came after a pause or a break."""
    if operator.wait_while_paused():
        raise Disturbed
    for count in range(1, _FAULTS_IN_A_ROW + 1):
        try:
            return action()
        except Problem as problem:
            operator.tell(Note(problem.message, is_fault=True))
            if count == _FAULTS_IN_A_ROW or not driver.link.is_open:
                _recover(operator, driver, action, problem)
                break
    raise Disturbed


def retry(operator: Operator, driver: Driver, action: Callable[[], T]) -> T:
    """The same, for work that a break does not spoil."""
    while True:
        with suppress(Disturbed):
            return attempt(operator, driver, action)


def _recover(operator: Operator, driver: Driver, action: Callable[[], object], problem: Problem) -> None:
    while True:
        operator.tell(Interrupted(problem))
        operator.wait_to_retry(_RETRY_S)
        operator.wait_while_paused()
        try:
            driver.open()
            action()
        except Problem as another:
            problem = another
        else:
            operator.tell(Interrupted(None))
            operator.tell(Note(message("instruments.resumed", name=driver.name)))
            return

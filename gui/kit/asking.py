"""Checks of a form as a whole, made when its button is pressed."""

from collections.abc import Iterator
from contextlib import contextmanager

from engine.problems import Problem
from gui.kit.fields import TextField
from gui.kit.forms import Form
from reports.wording import _


def refuse(form: Form, key: str, problem: Problem) -> Problem:
    """Mark a field, and give the problem to raise."""
    form.fields[key].show_problem(problem)
    form.fields[key].setFocus()
    return Problem("window.mend_field")


@contextmanager
def marking_fields(form: Form) -> Iterator[None]:
    """A problem at one of the form's keys is shown beside that field. The caller then hears of that."""
    try:
        yield
    except Problem as problem:
        raise Problem("window.mend_field") if form.show_problem(problem) else problem from None


def require(form: Form, *keys: str) -> None:
    """Raise unless every field is right, and these are filled in."""
    if not form.commit():
        raise Problem("window.mend_field")
    for key in keys:
        if not form.fields[key].value():
            raise refuse(form, key, Problem("field.needed"))


def add_new_password(form: Form, key: str, name: str, hint: str = "") -> None:
    """Add a password's field, and a second one to confirm it."""
    form.add(key, name, TextField(secret=True), hint)
    form.add(f"{key}_again", _("Confirm password"), TextField(secret=True))


def new_password(form: Form, key: str) -> str:
    """The password from `add_new_password`. Raises if it is too short, or if the two differ."""
    from laboratory.access.passwords import check_length

    password: str = form.fields[key].value()
    try:
        check_length(password)
    except Problem as problem:
        raise refuse(form, key, problem) from None
    if password != form.fields[f"{key}_again"].value():
        raise refuse(form, f"{key}_again", Problem("window.passwords_differ"))
    return password

"""The base of everything that is stored or read from a file: immutable, and strict about its keys."""

import difflib
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from engine.problems import Problem

_LONGEST_SHOWN = 60  # characters of a wrong key or value
_KINDS_OF_FAULT = {
    "finite_number": "job.not_finite",
    "float_type": "job.not_a_number",
    "int_type": "job.not_a_whole_number",
    "int_parsing": "job.not_a_whole_number",
    "int_from_float": "job.not_a_whole_number",
    "string_type": "job.not_text",
    "bool_type": "job.not_true_or_false",
    "bool_parsing": "job.not_true_or_false",
    "tuple_type": "job.not_a_list",
    "too_long": "job.list_too_long",
    "model_type": "job.not_a_table",
    "dict_type": "job.not_a_table",
}


class Fault(ValueError):
    """Carries a `Problem` out of a validator, so that pydantic adds the key to it."""

    def __init__(self, problem: Problem, key: str = "") -> None:
        super().__init__(str(problem))
        self.problem = problem
        self.key = key


def unknown_key(key: str, known: list[str]) -> Fault:
    """The fault of a mistyped key, which names the nearest known one."""
    # Finding the nearest takes minutes for a key of some megabytes.
    key, by_lower_case = key[:_LONGEST_SHOWN], {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(key.lower(), by_lower_case, n=1, cutoff=0)[0]
    return Fault(Problem("job.unknown_key", unknown=key, nearest=by_lower_case[nearest]), key)


def added(default: Any) -> Any:
    """The default of a key that a released record did not have.

    The key is written only when it has another value, so that what was stored keeps its text and its digest.
    Such a default must therefore never change. A default of None needs no marking.
    """
    return Field(default, exclude_if=lambda value: bool(value == default))


class Record(BaseModel):
    """Make one from users' data with `parse`, and a changed copy with `changed`: both raise `Problem`."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
        ser_json_bytes="base64",
        val_json_bytes="base64",
    )

    @model_validator(mode="before")
    @classmethod
    def _know_every_key(cls, data: Any) -> Any:
        if isinstance(data, dict):
            for key in data.keys() - cls.__pydantic_fields__.keys():
                raise unknown_key(str(key), list(cls.model_fields))
        return data

    @classmethod
    def parse(cls, data: Any) -> Self:
        """A record from plain data. Raises `Problem`, with the key, at the first fault."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise _first_problem(error) from None

    def changed(self, **changes: Any) -> Self:
        """A copy with these fields replaced, checked like a new one."""
        return self.parse({**dict(self), **changes})

    def as_data(self) -> dict[str, Any]:
        """Plain JSON values that `parse` reads back.

        Defaults are written too, except those of `added` keys, so that a stored record means the same if
        a default ever changes.
        """
        return self.model_dump(mode="json", exclude_none=True)


def _first_problem(error: ValidationError) -> Problem:
    detail = error.errors()[0]
    path = [str(part) for part in detail["loc"] if part != "[key]"]
    context, kind, given = detail.get("ctx", {}), detail["type"], str(detail["input"])[:_LONGEST_SHOWN]
    fault = context.get("error")
    if isinstance(fault, Fault):
        problem = fault.problem
        path += [fault.key] if fault.key else []
    elif kind == "missing":
        problem = Problem("job.missing")
    elif kind == "literal_error":
        problem = Problem("job.not_a_choice", given=given, choices=context["expected"].replace(" or ", ", "))
    elif kind == "greater_than_equal":
        problem = Problem("job.too_small", given=given, limit=context["ge"])
    elif kind == "greater_than":
        problem = Problem("job.not_above", given=given, limit=context["gt"])
    elif kind == "less_than_equal":
        problem = Problem("job.too_large", given=given, limit=context["le"])
    elif kind.startswith("date"):
        problem = Problem("job.not_a_date", given=given)
    else:
        problem = Problem(_KINDS_OF_FAULT.get(kind, "job.not_understood"), given=given)
    return problem.at(key=".".join(path))

"""argparse's own words in the user's language. It asks gettext for them, and Python ships no catalogue."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from reports.wording import N_, _

# As argparse spells them. One that a later Python rewords stays in English.
WORDS = (
    N_("usage: "),
    N_("positional arguments"),
    N_("options"),
    N_("show this help message and exit"),
    N_("%(prog)s: error: %(message)s\n"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("the following arguments are required: %s"),
    N_("one of the arguments %s is required"),
    N_("unrecognized arguments: %s"),
    N_("not allowed with argument %s"),
    N_("ignored explicit argument %r"),
    N_("expected one argument"),
    N_("expected at least one argument"),
    N_("ambiguous option: %(option)s could match %(matches)s"),
    N_("invalid %(type)s value: %(value)r"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
)


@contextmanager
def argparse_translated() -> Iterator[None]:
    names = vars(argparse)
    gettext, names["_"] = names["_"], _
    try:
        yield
    finally:
        names["_"] = gettext

"""`sprtcal recover --lab DIR`: an administrator's way back in after forgetting their password."""

import argparse

from cli.access import add_laboratory, chosen_login, opened, secret, sign_in
from engine.problems import Problem
from reports.wording import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The code and the new password come from the keyboard or the environment."""
    add_laboratory(parser, signed_in=True)
    purpose = _("sign in with your password and create a recovery code, instead of using one")
    parser.add_argument("--new-code", action="store_true", help=purpose)


def run(arguments: argparse.Namespace) -> int:
    """Prints the next recovery code."""
    with opened(arguments.lab) as lab:
        if lab.demonstration:
            raise Problem("laboratory.demonstration_has_no_passwords")
        if arguments.new_code:
            sign_in(lab, arguments.user, quietly=True)
            code = lab.people.make_recovery_code()
        else:
            login = chosen_login(lab, arguments.user)
            given = secret("SPRTCAL_RECOVERY_CODE", _("Recovery code:"))
            password = secret("SPRTCAL_NEW_PASSWORD", _("New password:"))
            if password != secret("SPRTCAL_NEW_PASSWORD", _("Confirm password:")):
                raise Problem("window.passwords_differ")
            code = lab.people.recover(login, given, password)
            print(_("The password was changed."))
    print(_("Your new recovery code replaces any earlier one. Write it down and keep it in a safe place:"))
    print(code)
    return 0

"""The question asked before a certificate issued here becomes a reference's calibration."""

from PySide6.QtWidgets import QWidget

from gui.context import Context
from gui.kit.asking import marking_fields, require
from gui.kit.fields import ChoiceField, DateField, TextField
from gui.kit.forms import Form
from gui.kit.notices import Prompt, showing_problems
from gui.kit.tasks import wait_for
from laboratory.adoption import Adoption, adopt, adoption_of
from reports.wording import _, number


def _form(adoption: Adoption) -> Form:
    form = Form()
    hint = _("The code of a reference in the register, or a new code to register this thermometer.")
    code = form.add("id", _("Code of the reference"), TextField(), hint)
    code.set_value(adoption.known[0].code if adoption.known else "")
    if adoption.currents_mA:
        currents = {each: f"{number(each, 'g')} mA" for each in adoption.currents_mA}
        hint = _("Choose the current at which you read this reference.")
        form.add("current_mA", _("Coefficients at"), ChoiceField(currents), hint)
    form.add("due", _("Due on"), DateField(), _("It was calibrated on {date}.", date=adoption.calibrated))
    return form


def adopt_certificate(parent: QWidget, context: Context, certificate: str) -> None:
    """Ask for the reference's code and due date, enter the certificate, and open the reference."""
    session = context.lab.session
    with showing_problems(parent):
        adoption = wait_for(
            parent, _("Reading the certificate…"), lambda _p: adoption_of(session, certificate)
        )
        form, adopted = _form(adoption), []

        def save() -> None:
            require(form, "id")
            values = form.values()
            with marking_fields(form):
                item = adopt(
                    session,
                    adoption,
                    code=values["id"],
                    due=values["due"],
                    current_mA=values.get("current_mA"),
                )
            adopted.append(item.id)

        text = _(
            "The reference takes the coefficients, the range and the uncertainty of certificate {number}, "
            "and keeps its PDF. Its drift and other influences stay as they are in the register.",
            number=certificate,
        )
        title = _("Use as a reference's calibration")
        if Prompt(parent, title, text, _("Save"), form, act=save, width=620).exec():
            context.open_equipment(adopted[0])

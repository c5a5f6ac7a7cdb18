"""Lists, customers and the newer equipment forms, in the window."""

import pytest

from engine.equipment import Reference, Resistor
from engine.job import Customer, Job, Thermometer
from engine.problems import Problem
from gui.customers.page import CustomersPage
from gui.equipment.adopting import adopt_certificate
from gui.equipment.forms import EquipmentForm
from gui.equipment.item import ItemPage
from gui.equipment.register import RegisterPage
from gui.lists.past import PastCertificatePage
from gui.lists.preview import PreviewDialog
from tests.gui.desk import cells, words_on
from tests.gui.wizard.user import accept, answering, click, fill
from tests.laboratories import empty_laboratory, issued_demonstration

SLOW_MS = 60_000


@pytest.fixture
def lab(tmp_path):
    with empty_laboratory(tmp_path / "lab") as lab:
        yield lab


@pytest.fixture
def show(qtbot):
    def shown(widget):
        qtbot.addWidget(widget)
        widget.resize(1200, 640)
        widget.show()
        return widget

    return shown


def test_a_list_is_asked_about_previewed_corrected_and_imported(lab, show, make_context, qtbot, tmp_path):
    path, context = tmp_path / "certificates.csv", make_context(lab)
    path.write_text("Certificate;Date;Serial;R(TPW)\nA-1;03/04/2020;123;25.5123\nA-2;;124;\n")
    dialog = show(PreviewDialog(None, context, "certificates", path))
    qtbot.waitUntil(dialog.answer.isVisible, timeout=SLOW_MS)
    dialog.answer.choose("dmy")
    qtbot.waitUntil(lambda: dialog.found is not None, timeout=SLOW_MS)
    assert cells(dialog.listing, 0, 1) == [("3", "Error"), ("2", "New")]
    assert not dialog.accept_button.isEnabled()
    path.write_text(path.read_text().replace("A-2;;", "A-2;05/04/2020;"))
    dialog.read()
    qtbot.waitUntil(dialog.accept_button.isEnabled, timeout=SLOW_MS)
    click(dialog.accept_button)
    assert [str(each.date) for each in lab.archive.search()] == ["2020-04-05", "2020-04-03"]
    page = show(PastCertificatePage(context, "A-1"))
    assert "25.5123 Ω" in words_on(page)
    assert "without its PDF" in words_on(page.tabs.show_tab("document"))


def test_duplicates_are_pointed_out_and_merged(lab, show, make_context, qtbot):
    for serial, name in (("1", "Made-up Foods"), ("2", "Made-up Foods S.A.")):
        lab.jobs.intake(Job(customer=Customer(name=name), thermometer=Thermometer(serial=serial)))
    page = show(CustomersPage(make_context(lab)))
    qtbot.waitUntil(lambda: "may be the same customer" in page.banner.text(), timeout=SLOW_MS)
    with answering(accept):
        click(page.banner.action_button)
    qtbot.waitUntil(lambda: len(page.thermometers.rows) == 2, timeout=SLOW_MS)
    with answering(lambda dialog: accept(dialog, name="Made-up Group", tax_id="B-1")):
        click(page.edit_button)
    qtbot.waitUntil(lambda: cells(page.listing, 0) == ["Made-up Group"], timeout=SLOW_MS)
    qtbot.waitUntil(lambda: "Made-up Foods S.A." in words_on(page), timeout=SLOW_MS)


@pytest.mark.parametrize(
    ("fit", "typed", "coefficients"),
    [
        (
            "cvd",
            {"R0": "100.01", "A": "3.9e-3", "B": "-5.8e-7"},
            {"R0": 100.01, "A": 3.9e-3, "B": -5.8e-7, "C": 0},
        ),
        ("polynomial", {"c0": "100", "c1": "0.39", "c2": "-6e-5"}, {"c0": 100, "c1": 0.39, "c2": -6e-5}),
    ],
)
def test_a_reference_changes_its_equation(show, fit, typed, coefficients):
    before = Reference(id="P", coefficients={"a": 1e-4, "b": 1e-5}, range_C=(0, 200))
    form = show(EquipmentForm("reference", before))
    form.tabs.setCurrentIndex(1)
    form.fields["fit"].choose(fit)
    first, *others = typed
    fill(form, {f"coefficients.{first}": typed[first]})
    with pytest.raises(Problem, match="needed"):
        form.value()
    fill(form, {f"coefficients.{name}": typed[name] for name in others})
    assert form.value() == before.changed(fit=fit, coefficients=coefficients)
    offered = [
        key.partition(".")[2] for key, field in form.fields.items() if "." in key and field.isVisible()
    ]
    assert offered == [*typed, "C" if fit == "cvd" else "c3"]


def test_a_standard_is_duplicated_without_its_own_value_and_its_code_corrected(
    lab, show, make_context, qtbot
):
    first = Resistor(id="R-1", maker="M", serial="1", resistance_ohm=25.0001, drift_ohm={"half_width": 1e-5})
    lab.equipment.add("resistor", first)
    page = show(RegisterPage(make_context(lab)))
    qtbot.waitUntil(page.duplicate_button.isEnabled, timeout=SLOW_MS)
    with answering(lambda dialog: accept(dialog, id="R-2")):
        click(page.duplicate_button)
    second = lab.equipment.find("R-2")
    assert second.standard == Resistor(id="R-2", maker="M", drift_ohm=first.drift_ohm)
    item = show(ItemPage(make_context(lab), second.id))
    with answering(lambda dialog: accept(dialog, id="R-3", reason="Mistyped")):
        click(item.code_button)
    assert lab.equipment.get(second.id).code == "R-3" and "R-3 · " in words_on(item)


def test_a_certificate_becomes_a_reference_in_one_dialog(show, make_context, tmp_path):
    with issued_demonstration(tmp_path) as lab:
        context = make_context(lab)
        (entry,) = lab.archive.search("8405")
        with answering(lambda dialog: accept(dialog, id="OWN")):
            adopt_certificate(None, context, entry.number)
        assert lab.equipment.find("OWN").standard.certificate == entry.number

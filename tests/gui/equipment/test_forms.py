import datetime

import pytest
from PySide6.QtWidgets import QApplication

from engine.equipment import Cell, Origin, Reference
from engine.methods import standards_of
from engine.problems import Problem
from engine.quantity import Quantity
from gui.equipment.entries import FORMS
from gui.equipment.forms import EquipmentForm
from tests.gui.wizard.user import click, fill, paste_into, pick, type_into
from tests.support import EXAMPLES_WITH_BUDGET, example_job


@pytest.fixture
def form_of(qtbot):
    def show(*arguments, tab=0, **options):
        form = EquipmentForm(*arguments, **options)
        qtbot.addWidget(form)
        form.show()
        form.activateWindow()
        form.tabs.setCurrentIndex(tab)
        QApplication.processEvents()
        return form

    return show


@pytest.mark.parametrize("kind", FORMS)
def test_every_key_of_the_record_has_a_field(form_of, kind):
    asked = {key.partition(".")[0] for key in form_of(kind).fields}
    assert asked == set(FORMS[kind][0].model_fields) - {"origins"}


@pytest.mark.parametrize("example", EXAMPLES_WITH_BUDGET)
def test_the_fields_show_a_standard_exactly(form_of, example):
    for place, standard in standards_of(example_job(example)):
        kind, _colon, point = place.partition(":")
        form = form_of(kind, standard, point=point)
        assert form.value() == standard
        for key, value in dict(standard).items():
            if key in form.fields:
                assert form.fields[key].value() == value


def test_a_cell_takes_its_effects_an_assay_and_stated_rows(form_of):
    form = form_of("cell", point="In", tab=1)
    type_into(form.fields["offset_mK"].estimate, "-0,13")
    click(form.fields["certificate_includes"].boxes["gas_pressure"])
    form.tabs.setCurrentIndex(2)
    assert not form.fields["delta_D_permil"].isVisible()
    paste_into(form.fields["assay"].editor, "Pb\t2e-8\t1e-8\t150\t30")
    form.tabs.setCurrentIndex(3)
    fill(form, {"stated_mK.plateau": "0.14"})
    assert form.value() == Cell.parse(
        {
            "offset_mK": -0.13,
            "certificate_includes": ["gas_pressure"],
            "assay": [
                {"element": "Pb", "fraction": {"value": 2e-8, "u": 1e-8}, "slope_K": {"value": 150, "u": 30}}
            ],
            "stated_mK": {"plateau": 0.14},
        }
    )


def test_a_figure_typed_over_no_longer_claims_its_study(form_of):
    origin = Origin(study="plateau", date=datetime.date(2026, 2, 1))
    figures = {"plateau_mK": Quantity(u=0.1), "immersion_mK": Quantity(u=0.2)}
    form = form_of(
        "cell", Cell(**figures, origins={"plateau": origin, "immersion": origin}), point="In", tab=1
    )
    type_into(form.fields["plateau_mK"].figure, "0.05")
    assert list(form.value().origins) == ["immersion"]


def test_a_reference_needs_exactly_its_subranges_coefficients(form_of):
    form = form_of("reference", Reference(subrange="tpw-zn", coefficients={"a": -2e-4, "b": -1e-5}), tab=1)
    pick(form.fields["subrange"].editor, "TPW – In")
    assert form.value().coefficients == {"a": -2e-4}
    pick(form.fields["subrange"].editor, "TPW – Al")
    form.tabs.setCurrentIndex(0)
    with pytest.raises(Problem):
        form.value()
    assert form.fields["coefficients.c"].isVisible() and form.fields["coefficients.c"].problem_text


def test_a_fault_on_another_tab_is_brought_forward(form_of):
    form = form_of("bridge", tab=1)
    fill(form, {"resolution": "-1e-9"})
    form.tabs.setCurrentIndex(0)
    with pytest.raises(Problem):
        form.value()
    assert form.fields["resolution"].isVisible() and form.fields["resolution"].problem_text


@pytest.mark.parametrize(
    ("kind", "point", "given", "key"),
    [
        ("cell", "TPW", {"depth_m": 191}, "depth_m"),
        ("cell", "In", {"pressure_Pa": 101.3}, "pressure_Pa"),
        ("cell", "In", {"offset_mK": {"value": 0.1, "U": 0.2, "k": 95}}, "offset_mK"),
        ("bridge", "", {"calibration": {"u": 5}}, "calibration"),
        ("reference", "", {"coefficients": {"a": -1.992, "b": 1e-5}}, "coefficients.a"),
        ("resistor", "", {"bath_C": 296.15}, "bath_C"),
    ],
)
def test_a_figure_in_the_wrong_unit_is_refused_at_its_field(form_of, kind, point, given, key):
    form = form_of(kind, FORMS[kind][0].parse(given), point=point)
    with pytest.raises(Problem):
        form.value()
    assert form.fields[key].isVisible() and "cannot be right" in form.fields[key].problem_text


@pytest.mark.parametrize("point", ["TPW", "Sn"])
def test_a_field_keeps_its_height_when_it_is_marked(qtbot, point):
    form = EquipmentForm("cell", point=point)
    qtbot.addWidget(form)
    form.resize(860, 560)
    form.show()
    form.tabs.setCurrentIndex(1)
    qtbot.wait(20)
    depth = form.fields["depth_m"]
    height = depth.editor.height()
    depth.show_problem("180 cannot be right here: it must lie between 0 and 1. Check the value and its unit.")
    qtbot.wait(20)
    assert depth.editor.height() == height

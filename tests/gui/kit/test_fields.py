import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QTableView, QWidget

from engine.cells.studies import BathRow
from engine.equipment import Cell, Resistor
from engine.job import BathPoint, Job, Limits, Thermometer
from engine.points import FIXED_POINTS
from engine.problems import Problem
from engine.quantity import Quantity
from gui.kit.date_picker import DatePicker
from gui.kit.fields import ChoiceField, DateField, NumberField, NumbersField, TextField
from gui.kit.file_fields import PathField
from gui.kit.forms import RecordForm
from gui.kit.quantities import QuantityField, SpanField, UncertaintyField
from gui.kit.tables import Column, RecordTable
from gui.kit.typed_numbers import read_number, show_number
from reports.wording import speaking
from reports.wording.terms import point_name


def type_into(qtbot, box, text):
    box.selectAll()
    qtbot.keyClick(box, Qt.Key.Key_Delete)
    qtbot.keyClicks(box, text)
    qtbot.keyClick(box, Qt.Key.Key_Return)


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("text", ["231.928", "231,928", " 2,31928e2 "])
def test_a_decimal_comma_or_point_is_taken_in_either_language(language, text):
    with speaking(language):
        assert read_number(text, "°C") == 231.928


@pytest.mark.parametrize(("language", "text", "unit"), [("en", "101,325", "Pa"), ("es", "1.000", "Ω")])
def test_what_may_be_thousands_is_asked_about(language, text, unit):
    with speaking(language), pytest.raises(Problem, match="doubtful_number"):
        read_number(text, unit)


@given(st.floats(-1e12, 1e12), st.sampled_from(["en", "es"]))
def test_a_number_shown_for_editing_reads_back_exactly(value, language):
    with speaking(language):
        assert read_number(show_number(value), "Ω") == value


@pytest.mark.parametrize("text", ["abc", "nan", "inf", "1,2,3", "-25", "0"])
def test_a_fault_stands_beside_its_field_and_the_record_keeps_its_value(qtbot, text):
    form = RecordForm(Thermometer(nominal_ohm=100.0))
    nominal = form.add("nominal_ohm", "Nominal", NumberField("Ω"))
    serial = form.add("serial", "Serial", TextField())
    type_into(qtbot, nominal.editor, text)
    type_into(qtbot, serial.editor, "165")
    assert nominal.problem_text and nominal.editor.text() == text
    assert form.record == Thermometer(nominal_ohm=100.0, serial="165")
    assert not form.commit()

    type_into(qtbot, nominal.editor, "25,50")
    assert not nominal.problem_text and form.commit()
    form.set_record(form.record)
    assert (form.record.nominal_ohm, nominal.editor.text()) == (25.5, "25,50")


def test_a_quantity_is_typed_as_its_certificate_states_it(qtbot):
    form = RecordForm(Resistor())
    field = form.add("resistance_ohm", "R", QuantityField("Ω"))
    field.kind.setCurrentIndex(1)
    type_into(qtbot, field.figure, "0,0005")
    assert form.record.resistance_ohm is None and field.problem_text
    type_into(qtbot, field.estimate, "100.0004")
    assert form.record.resistance_ohm == Quantity(value=100.0004, U=0.0005, k=2.0)
    type_into(qtbot, field.figure, "-1")
    assert form.record.resistance_ohm.U == 0.0005 and field.problem_text


@pytest.mark.parametrize(
    "data", [25.000014, {"value": 23.0, "half_width": 2.0}, {"value": 0.0, "U": 1e-6, "k": 2.28, "dof": 10.0}]
)
def test_a_quantity_comes_back_as_it_was_shown(qtbot, data):
    field = QuantityField("Ω")
    field.set_value(Quantity.parse(data))
    assert field.value() == Quantity.parse(data)


def test_dotted_keys_reach_into_records_and_dicts(qtbot):
    form = RecordForm(Job())
    day = form.add("conditions.received", "Received", DateField())
    ambient = form.add("conditions.ambient_C", "Ambient", SpanField("°C"))
    points = form.add("set_points_C", "Points", NumbersField("°C"))
    type_into(qtbot, day.editor, "03/04/2026")
    assert day.problem_text
    type_into(qtbot, day.editor, "2026-4-3")
    type_into(qtbot, ambient.low, "22,6")
    type_into(qtbot, ambient.high, "23.4")
    type_into(qtbot, points.editor, "-40, 0,5; 100 200.5")
    assert form.record.conditions.received == datetime.date(2026, 4, 3)
    assert form.record.conditions.ambient_C == (22.6, 23.4)
    assert form.record.set_points_C == (-40, 0.5, 100, 200.5)


def test_an_emptied_field_gives_the_default_or_removes_the_entry(qtbot):
    limits = RecordForm(Limits(tpw_change_mK=3.0))
    field = limits.add("tpw_change_mK", "Limit", NumberField("mK"))
    type_into(qtbot, field.editor, "")
    assert (limits.record.tpw_change_mK, field.editor.text()) == (1.0, "1")

    cell = RecordForm(Cell(stated_mK={"bridge": 0.03}))
    type_into(qtbot, cell.add("stated_mK.bridge", "Bridge", NumberField("mK")).editor, "")
    assert cell.record.stated_mK == {}


def test_rows_are_pasted_into_a_table_and_a_bad_cell_is_named(qtbot):
    columns = [
        Column("t90_C", "t90", "°C"),
        Column("resistance_ohm", "R", "Ω"),
        Column("U_mK", "U", "mK"),
        Column("use", "Use", kind={"fit": "Fit", "check": "Check"}),
    ]
    form = RecordForm(Job())
    table = form.add("bath_points", "Points", RecordTable(BathPoint, columns))
    table.paste("50\t29,9001\t8\r\n80\t32.8\t9\tCheck\r\n")
    pasted = (
        BathPoint(t90_C=50.0, resistance_ohm=29.9001, U_mK=8.0),
        BathPoint(t90_C=80.0, resistance_ohm=32.8, U_mK=9.0, use="check"),
    )
    assert form.record.bath_points == pasted

    table.editor.item(1, 1).setText("-3")
    assert table.problem_text.startswith("Row 2, R / Ω")
    assert form.record.bath_points == pasted

    table.editor.selectRow(1)
    qtbot.keyClick(table.editor, Qt.Key.Key_Delete)
    assert form.record.bath_points == pasted[:1]


def test_a_pasted_choice_that_is_not_offered_is_refused(qtbot):
    columns = [Column("t90_C", "t90"), Column("resistance_ohm", "R"), Column("U_mK", "U")]
    table = RecordTable(BathPoint, [*columns, Column("use", "Use", kind={"fit": "Fit", "check": "Check"})])
    table.paste("50\t29.9\t8\tCheck\n80\t32.8\t9\tChecked")
    assert table.value() == () and "“Checked”" in table.problem_text and "Fit; Check" in table.problem_text
    table.paste("50\t29.9\t8\tCHECK")
    assert [each.use for each in table.value()] == ["check"] and not table.problem_text


def test_a_table_gives_long_text_the_room_that_numbers_do_not_need(qtbot):
    columns = [Column("t_C", "t"), Column("position", "Position", kind="text"), Column("difference_mK", "d")]
    table, position = RecordTable(BathRow, columns), "At the bottom, beside the stirrer"
    qtbot.addWidget(table)
    text_px = table.editor.fontMetrics().horizontalAdvance(position)
    table.resize(2 * text_px, 200)
    table.show()
    table.paste(f"50\t{position}\t4")
    assert table.editor.columnWidth(1) > text_px and table.editor.horizontalScrollBar().maximum() == 0


def test_a_read_only_path_cannot_be_changed_through_its_button(choosing, tmp_path):
    choosing(tmp_path)
    field = PathField()
    for read_only, expected in ((True, None), (False, tmp_path)):
        field.set_read_only(read_only)
        field.findChild(QPushButton).click()
        assert field.value() == expected


def marked(field):
    return [box for box in field.findChildren(QWidget) if box.property("invalid")]


def test_an_uncertainty_is_not_stored_until_its_kind_is_chosen(qtbot):
    form = RecordForm(Resistor())
    field = form.add("drift_ohm", "Drift", UncertaintyField("Ω"))
    type_into(qtbot, field.figure, "0.002")
    assert form.record.drift_ohm is None and marked(field) == [field.kind]
    field.kind.setCurrentIndex(1)
    assert form.record.drift_ohm == Quantity(U=0.002, k=2.0) and not marked(field)
    form.set_record(Resistor())
    assert field.kind.currentIndex() == -1


@pytest.mark.parametrize(
    ("key", "make", "text", "U"),
    [
        ("resistance_ohm", lambda: QuantityField("Ω"), "5 ppm", 0.0005),
        ("resistance_ohm", lambda: QuantityField("Ω"), "0,002%", 0.002),
        ("drift_ohm", lambda: UncertaintyField("Ω", of="resistance_ohm.value"), "3PPM", 0.0003),
        ("drift_ohm", UncertaintyField, "0.4 ppm", 4e-7),
    ],
)
def test_an_uncertainty_may_be_typed_in_ppm_or_per_cent(qtbot, key, make, text, U):
    form = RecordForm(Resistor(resistance_ohm=100.0))
    field = form.add(key, "R", make())
    field.kind.setCurrentIndex(1)
    type_into(qtbot, field.figure, text)
    assert getattr(form.record, key).U == field.value().U == U and not field.unfinished


@pytest.mark.parametrize(
    ("key", "make", "said"),
    [
        ("drift_ohm", lambda: UncertaintyField("Ω"), "Type it in Ω"),
        ("drift_ohm", lambda: UncertaintyField("Ω", of="resistance_ohm.value"), "Enter the value first"),
        ("bath_C", lambda: QuantityField("°C"), "Type it in °C"),
    ],
)
def test_a_fraction_of_nothing_is_refused(qtbot, key, make, said):
    form = RecordForm(Resistor(bath_C=23.0))
    field = form.add(key, "R", make())
    field.kind.setCurrentIndex(0)
    type_into(qtbot, field.figure, "1 %")
    assert said in field.problem_text and marked(field) == [field.figure]
    assert form.record == Resistor(bath_C=23.0)


@pytest.mark.parametrize(
    ("box", "text"),
    [("estimate", "-3"), ("figure", "x"), ("figure", "-1"), ("k", "0"), ("k", ""), ("dof", "0.5")],
)
def test_only_the_box_with_the_bad_value_is_marked(qtbot, box, text):
    form = RecordForm(Resistor(resistance_ohm={"value": 100.0, "U": 0.001, "k": 2.0}))
    field = form.add("resistance_ohm", "R", QuantityField("Ω"))
    type_into(qtbot, getattr(field, box), text)
    assert marked(field) == [getattr(field, box)]


def test_a_bad_upper_end_does_not_mark_the_lower(qtbot):
    field = SpanField("°C")
    field.set_value((20.0, 25.0))
    type_into(qtbot, field.high, "2S")
    assert marked(field) == [field.high]


@pytest.mark.parametrize("opened", [False, True])
@pytest.mark.parametrize(("typed", "point"), [("TPW", "TPW"), ("water", "TPW"), ("zn", "Zn"), ("tin", "Sn")])
def test_typing_finds_a_point_by_its_symbol_or_any_word(qtbot, typed, point, opened):
    field = ChoiceField({name: point_name(name) for name in FIXED_POINTS})
    qtbot.addWidget(field)
    field.show()
    if opened:
        field.editor.showPopup()
    keyboard = field.editor.view() if opened else field.editor
    qtbot.keyClicks(keyboard, typed)
    qtbot.keyClick(keyboard, Qt.Key.Key_Return)
    assert field.value() == point


def test_the_calendar_opens_on_the_fields_month_and_gives_the_day(qtbot):
    field = DateField()
    field.set_value(datetime.date(2024, 2, 10))
    field.calendar_button.click()
    picker = field.findChild(DatePicker)
    assert picker.month.text() == "February 2024"
    for arrow in "»‹":
        picker.arrows[arrow].click()
    assert picker.month.text() == "January 2025"
    days = picker.findChild(QTableView)
    # 1 January 2025 is a Wednesday, and the first row holds the days' names.
    middle = days.visualRect(days.model().index(2, 0)).center()
    qtbot.mouseClick(days.viewport(), Qt.MouseButton.LeftButton, pos=middle)
    assert field.value() == datetime.date(2025, 1, 6) and not picker.isVisible()

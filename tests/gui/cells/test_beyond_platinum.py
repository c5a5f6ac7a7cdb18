import pytest

from gui.calculator.beyond_platinum import BeyondPlatinumTab

GAS = {"lowest_K": "4.5", "lowest_Pa": "4500", "hydrogen_Pa": "13803.3", "neon_Pa": "24556.1"}


def converted(qtbot, part, typed):
    tab = BeyondPlatinumTab()
    qtbot.addWidget(tab)
    tab.part.choose(part)
    page = tab.pages[part]
    page.form.fields["given"].choose("T90_K" if "T90_K" in typed else "signal")
    for key, text in typed.items():
        page.form.fields[key].editor.setText(text)
        page.form.fields[key].commit()
    return page.answer.text(), page.banner.text()


@pytest.mark.parametrize(
    ("part", "typed", "shown"),
    [
        ("helium", {"signal": "101325"}, "T90 = 4.2221"),
        ("helium", {"T90_K": "2,1768"}, "p = 5041.8"),
        ("hydrogen", {"signal": "33321.3"}, "T90 = 17.03500 K"),
        ("gas", {**GAS, "signal": "20000"}, "T90 = 20.00000 K"),
        ("radiation", {"signal": "1"}, "961.78000 °C"),
    ],
)
def test_each_part_answers_as_it_is_typed(qtbot, part, typed, shown):
    answer, complaint = converted(qtbot, part, typed)
    assert shown in answer
    assert complaint == ""


def test_a_value_outside_the_range_gives_the_range_and_no_number(qtbot):
    answer, complaint = converted(qtbot, "helium", {"T90_K": "6"})
    assert answer == ""
    assert "from 1.25 K to 5 K" in complaint

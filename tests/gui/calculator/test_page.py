import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from pytest import approx

from engine.problems import Problem
from gui.calculator.page import CalculatorPage
from gui.calculator.sources import CoefficientForm, choose_certificate
from gui.kit.listing import Listing
from reports.wording import set_language
from tests.gui.desk import cells
from tests.laboratories import issued_demonstration
from tests.reports.certificate.cases import case_job
from tests.support import DATA, example_job


@pytest.fixture
def lab(tmp_path):
    with issued_demonstration(tmp_path) as laboratory:
        yield laboratory


@pytest.fixture
def page(qtbot, make_context, lab):
    made = CalculatorPage(make_context(lab))
    qtbot.addWidget(made)
    made.show()
    return made


def inm_certificate(lab):
    [entry] = [each for each in lab.archive.search() if each.serial == "165"]
    return entry.number, lab.archive.pdf(entry.number)


def test_once_a_calibration_is_loaded_one_can_type(page):
    page.tabs.setCurrentIndex(page.tabs.count() - 1)
    page.load(example_job("inm-in-sn"), "Made up")
    assert page.focusWidget() is page.converting.values


def test_an_issued_certificate_converts_with_its_U(page, lab):
    number, pdf = inm_certificate(lab)
    page.load_pdf(pdf)
    assert (number in page.title.text(), page.banner.isVisible()) == (True, False)
    # The published W at indium and tin, times the last R(TPW), at 1 mA.
    page.converting.values.setPlainText(f"{1.609514 * 24.96528383}\n{1.892398 * 24.96528383}\n\n50")
    _header, indium, tin, beyond = page.converting.table.texts()
    assert (float(indium[0]), float(tin[0])) == approx((156.5985, 231.928), abs=1e-5)
    assert (indium[4], tin[4], beyond[4], beyond[5]) == ("2.9", "4.4", "", "extrapolated")
    page.converting.direction.choose("t")
    page.converting.unit.choose("K")
    page.converting.values.setPlainText("273,16")
    assert float(page.converting.table.texts()[1][1]) == approx(24.96528383, abs=1e-7)


def test_a_slip_names_its_line_and_leaves_no_stale_answer(page):
    page.load(example_job("inm-in-sn"), "INM")
    page.converting.values.setPlainText("30")
    page.converting.values.setPlainText("30\n3o")
    assert page.converting.banner.text().startswith("line 2")
    assert len(page.converting.table.texts()) == 1


def test_an_altered_certificate_is_refused_and_a_withdrawn_one_warns(page, lab):
    number, pdf = inm_certificate(lab)
    page.load_pdf(pdf.replace(b"/MediaBox [ 0", b"/MediaBox [ 1", 1))
    assert "cannot be used" in page.banner.text()
    assert page.title.text() == ""
    lab.issuing.withdraw(number, "A made-up reason")
    page.load_pdf(pdf)
    assert (page.banner.state, "A made-up reason" in page.banner.text()) == ("caution", True)


def test_the_archive_offers_its_certificates(page, lab):
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    assert choose_certificate(page, lab) == lab.archive.search()[0].number


def test_the_list_says_which_certificates_no_longer_stand(page, lab):
    number, seen = lab.archive.search()[0].number, []
    lab.issuing.withdraw(number, "A made-up reason")

    def look():
        dialog = QApplication.activeModalWidget()
        seen.extend(cells(dialog.findChild(Listing), 0, 1))
        dialog.reject()

    QTimer.singleShot(0, look)
    assert choose_certificate(page, lab) is None
    assert [each for each, state in seen if state == "Withdrawn"] == [number]


def test_a_table_in_fahrenheit_is_saved_for_a_spanish_spreadsheet(page):
    page.load(example_job("th005-comparison"), "TH-005")
    page.tabulating.unit.choose("°F")
    set_language("es")
    lines = page.tabulating.csv_bytes().decode("utf-8-sig").splitlines()
    assert [line.split(";")[0] for line in (lines[0], lines[1], lines[-1])] == [
        "t90 / °F",
        "177,00000",
        "393,00000",
    ]


def test_typed_coefficients_give_those_of_a_shorter_subrange(page, qtbot):
    form = CoefficientForm()
    qtbot.addWidget(form)
    with pytest.raises(Problem, match="every_coefficient"):
        form.curve()
    for name, value in (("rtpw", 25.319871), ("a", -1.2134e-4), ("b", -9.919e-6)):
        form.fields[name].set_value(value)
    page.load_curve(form.curve())
    assert [name for name, _value in page.readout.tables[0].texts()] == ["RTPW", "a8", "b8"]
    page.readout.wanted.choose("tpw-in")
    name, value = page.readout.tables[0].texts()[1]
    assert (name, float(value.replace("−", "-"))) == ("a10", approx(-1.2739e-4, abs=5e-9))


def test_a_readout_below_zero_is_given_a4_and_b4_too(page):
    page.load(case_job("readout-below-zero"), "Made up")
    names = [[row[0] for row in table.texts()] for table in page.readout.tables]
    assert names == [["RTPW", "a4", "b4"], ["RTPW", "a8", "b8"]]


def test_an_indicator_has_no_curve_to_use(page):
    page.load(case_job("indicator"), "Made up")
    assert "has no curve" in page.banner.text()
    assert page.title.text() == ""


@pytest.fixture
def form(qtbot):
    made = CoefficientForm()
    qtbot.addWidget(made)
    return made


def typed(form, equation, **values):
    form.equation.choose(equation)
    for name, value in values.items():
        form.fields[name].set_value(value)
    return form.curve()


def test_callendars_constants_give_the_table_of_iec_60751(form):
    """The standard's table has 60.26 Ω at −100 °C and 175.86 Ω at 200 °C."""
    curve = typed(form, "callendar", R0=100, alpha=0.00385055, delta=1.4999, beta=0.10863)
    assert curve.resistance_ohm([-100, 200]).tolist() == approx([60.26, 175.86], abs=0.005)
    assert not curve.extrapolated(-100)
    assert typed(form, "callendar", beta=0).extrapolated(-100)


def test_coefficients_of_the_wrong_kind_are_refused(form):
    with pytest.raises(Problem, match="cvd_as_its90"):
        typed(form, "tpw-zn", rtpw=100, a=3.9083e-3, b=-5.775e-7)
    with pytest.raises(Problem, match="not_a_platinum_curve"):
        typed(form, "cvd", A=-1.2e-4, B=-1e-5)


def test_a_certificate_that_the_current_edition_would_change_warns(page):
    page.load_pdf((DATA / "releases" / "1.0.0" / "certificates" / "T-003.pdf").read_bytes())
    assert "with edition 1" in page.banner.text()

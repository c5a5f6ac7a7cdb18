import json

import pytest
from pytest import approx

from cli.main import main

SPRT = ["convert", "--subrange", "tpw-zn", "--rtpw", "25.319871", "--coef", "a=-1.2134e-4"]
B = ["--coef", "b=-9.919e-6"]


def test_resistance_to_temperature(capsys):
    assert main([*SPRT, *B, "--ohm", "47.922451", "65,039218", "70", "--json"]) == 0
    tin, zinc, beyond = json.loads(capsys.readouterr().out)
    assert (tin["t90_C"], zinc["t90_C"]) == approx((231.928, 419.527), abs=1e-4)
    assert tin["W"] == approx(47.922451 / 25.319871)
    assert [each["extrapolated"] for each in (tin, zinc, beyond)] == [False, False, True]


def test_temperature_to_resistance_with_a_readouts_name(capsys):
    assert main([*SPRT, "--coef", "B8=-9.919e-6", "--celsius", "231.928", "-1.5e1"]) == 0
    _header, tin, cold = capsys.readouterr().out.splitlines()
    assert float(tin.split()[1]) == approx(47.922451, abs=1e-5)
    assert cold.endswith("extrapolated")


@pytest.mark.parametrize(
    ("words", "told"),
    [
        (["--ohm", "50"], "takes the coefficients a, b"),
        (["--coef", "b4=1e-6", "--ohm", "50"], "takes the coefficients a, b"),
        ([*B, *B, "--ohm", "50"], "once"),
        ([*B, "--ohm", "nan"], "--ohm"),
        ([*B, "--ohm", "-5"], "No temperature"),
        ([*B, "--ohm", "500"], "No temperature"),
        ([*B, "--celsius", "-300"], "no resistance"),
        (["--coef", "b=-9.919", "--ohm", "50"], "--coef b"),
        ([*B, "--rtpw", "1e308", "--celsius", "400"], "--rtpw"),
        ([*B, "--rtpw", "1e-320", "--celsius", "400"], "--rtpw"),
        ([*B, "--rtpw", "0.25", "--ohm", "1e308"], "No temperature"),
        ([*B, "--rtpw", "0", "--ohm", "50"], "--rtpw"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_bad_input_exits_2(words, told, capsys):
    assert main([*SPRT, *words, "--json"]) == 2
    printed = capsys.readouterr()
    assert (printed.out, told in printed.err) == ("", True)


CVD = ["--coef", "A=3.9102e-3", "--coef", "B=-5.83e-7", "--ohm", "130.9491"]


def test_callendar_van_dusen_coefficients_are_refused_with_the_command_that_takes_them(capsys):
    assert main(["convert", "--subrange", "tpw-zn", "--rtpw", "100.031", *CVD]) == 2
    command = capsys.readouterr().err.partition("sprtcal ")[2].split()
    assert main([*command, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[0]["t90_C"] == approx(80, abs=5e-4)


@pytest.mark.parametrize(
    ("C", "R_ohm", "extrapolated"), [(["--coef", "C=-4.183e-12"], 60.25584, False), ([], 60.3395, True)]
)
def test_the_iec_curve_holds_below_zero_only_with_its_C(C, R_ohm, extrapolated, capsys):
    words = ["--coef", "r0=100", "--coef", "A=3.9083e-3", "--coef", "B=-5.775e-7", *C]
    assert main(["convert", "--fit", "cvd", *words, "--celsius", "-100", "--json"]) == 0
    [found] = json.loads(capsys.readouterr().out)
    assert (found["resistance_ohm"], found["extrapolated"]) == (approx(R_ohm, abs=5e-6), extrapolated)


def test_a_readouts_unused_coefficients_may_be_zero(capsys):
    words = [word for each in ("a=-1.6e-4", "b=-1.2e-5", "c=0", "d=0") for word in ("--coef", each)]
    assert (
        main(["convert", "--subrange", "tpw-zn", "--rtpw", "25.41237", *words, "--ohm", "40", "--json"]) == 0
    )
    assert json.loads(capsys.readouterr().out)[0]["t90_C"] == approx(147.22797, abs=5e-6)


@pytest.mark.parametrize(
    ("words", "told"),
    [
        (CVD, "need --subrange"),
        (["--fit", "cvd", *CVD], "takes the coefficients R0, A, B, C"),
        (["--fit", "cvd", "--rtpw", "100", *CVD], "--coef R0="),
        (["--fit", "cvd", "--coef", "R0=0", *CVD], "do not describe a platinum"),
        (["--fit", "cvd", "--coef", "R0=100", "--coef", "A=-1.2e-4", *CVD[2:]], "do not describe a platinum"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_form_that_is_incomplete_or_mixed_exits_2(words, told, capsys):
    assert main(["convert", *words]) == 2
    assert told in capsys.readouterr().err

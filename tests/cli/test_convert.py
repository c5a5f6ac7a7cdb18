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

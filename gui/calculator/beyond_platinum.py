"""The rest of the scale: vapour pressures, the gas thermometer and the radiation law."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QStackedWidget, QWidget

from engine import beyond_platinum as scale
from engine.points import ZERO_C_K
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, card, column, label, row, scrolled
from gui.kit.notices import Banner
from reports.wording import _, number

Values = dict[str, Any]


def _isotopes() -> ChoiceField:
    return ChoiceField({"He-4": _("Helium-4"), "He-3": _("Helium-3")})


def _kelvin(T90_K: float) -> str:
    return _("T90 = {T_K:.5f} K ({t_C:.5f} °C)", T_K=T90_K, t_C=T90_K - ZERO_C_K)


def _pascal(pressure_Pa: float) -> str:
    return f"p = {number(pressure_Pa, '.3f')} Pa"


class _Conversion(QWidget):
    """A definition's settings, then one value to convert in either direction. It answers as it is typed."""

    def __init__(self, definition: str, convert: Callable[[Values, bool], str]) -> None:
        super().__init__()
        self._convert = convert
        self.form, self.banner = Form(), Banner()
        self.answer, self.detail = label(role="heading", selectable=True), label(role="mono", selectable=True)
        result = card(_("Result"), self.answer, self.detail, self.banner, label(definition, "muted"))
        self.setLayout(row((column(self.form, STRETCH), 1), (column(result, STRETCH), 1), gap=20))

    def finish(self, name: str, unit: str) -> None:
        direction = self.form.add("given", _("Convert from"), ChoiceField({"signal": name, "T90_K": "T90"}))
        self.form.add("signal", name, NumberField(unit))
        self.form.add("T90_K", "T90", NumberField("K"))
        for field in self.form.fields.values():
            field.edited.connect(self._answer)
        self._direction = direction
        self._answer()

    def _answer(self) -> None:
        given = self._direction.value()
        hidden = "T90_K" if given == "signal" else "signal"
        self.form.show_row(given, True)
        self.form.show_row(hidden, False)
        self.answer.setText("")
        self.detail.setText("")
        with self.banner.catching():
            values = {key: field.value() for key, field in self.form.fields.items() if key != hidden}
            if any(value is None for key, value in values.items() if key != "density"):
                self.banner.say(_("Fill in the values to see the result."))
            else:
                answer, _break, detail = self._convert(values, given == "signal").partition("\n")
                self.answer.setText(answer)
                self.detail.setText(detail)
        for line in (self.answer, self.detail):
            line.setVisible(bool(line.text()))


def _helium(values: Values, to_temperature: bool) -> str:
    if to_temperature:
        return _kelvin(scale.helium_temperature_K(values["isotope"], values["signal"]))
    return _pascal(scale.helium_pressure_Pa(values["isotope"], values["T90_K"]))


def _hydrogen(values: Values, to_temperature: bool) -> str:
    if to_temperature:
        return _kelvin(scale.hydrogen_temperature_K(values["signal"]))
    return _pascal(scale.hydrogen_pressure_Pa(values["T90_K"]))


def _gas(values: Values, to_temperature: bool) -> str:
    pressures_Pa = values["lowest_Pa"], values["hydrogen_Pa"], values["neon_Pa"]
    gas = scale.calibrate_gas_thermometer(
        values["isotope"], values["lowest_K"], pressures_Pa, values["density"]
    )
    answer = (
        _kelvin(gas.temperature_K(values["signal"]))
        if to_temperature
        else _pascal(gas.pressure_Pa(values["T90_K"]))
    )
    coefficients = (("a", gas.a_K, "K"), ("b", gas.b_K_per_Pa, "K/Pa"), ("c", gas.c_K_per_Pa2, "K/Pa²"))
    return "\n".join(
        [answer, *(f"{name} = {number(value, '.9e')} {unit}" for name, value, unit in coefficients)]
    )


def _radiation(values: Values, to_temperature: bool) -> str:
    setting = values["reference"], values["wavelength_nm"]
    if to_temperature:
        return _kelvin(scale.radiation_temperature_K(*setting, values["signal"]))
    return _("Radiance ratio = {ratio:.9g}", ratio=scale.radiance_ratio(*setting, values["T90_K"]))


def _helium_page() -> _Conversion:
    definition = _("ITS-90 3.1, equation 3: helium-3 from 0.65 K to 3.2 K, and helium-4 from 1.25 K to 5 K.")
    page = _Conversion(definition, _helium)
    page.form.add("isotope", _("Isotope"), _isotopes())
    page.finish(_("Vapour pressure"), "Pa")
    return page


def _gas_page() -> _Conversion:
    definition = _(
        "ITS-90 3.2: equation 4 from 4.2 K, or equation 5 with the gas's density from 3 K, to 24.5561 K."
    )
    page = _Conversion(definition, _gas)
    page.form.add("isotope", _("Isotope"), _isotopes())
    page.form.add("density", _("Density, N/V"), NumberField("mol/m³"), _("Optional for helium-4 from 4.2 K."))
    page.form.add("lowest_K", _("Lowest calibration point"), NumberField("K"))
    page.form.add("lowest_Pa", _("Pressure at that point"), NumberField("Pa"))
    page.form.add("hydrogen_Pa", _("Pressure at 13.8033 K"), NumberField("Pa"))
    page.form.add("neon_Pa", _("Pressure at 24.5561 K"), NumberField("Pa"))
    page.finish(_("Pressure"), "Pa")
    return page


def _hydrogen_page() -> _Conversion:
    definition = _(
        "ITS-90 3.3.1, equations 11a and 11b: from 17.025 K to 17.045 K, and from 20.26 K to 20.28 K."
    )
    page = _Conversion(definition, _hydrogen)
    page.finish(_("Vapour pressure"), "Pa")
    return page


def _radiation_page() -> _Conversion:
    definition = _("ITS-90 3.4, equation 15: from 1234.93 K upward, with c₂ = 0.014388 m K.")
    page = _Conversion(definition, _radiation)
    points = {name: f"{name} ({number(T_K)} K)" for name, T_K in scale.RADIATION_POINTS_K.items()}
    page.form.add("reference", _("Reference point"), ChoiceField(points))
    page.form.add("wavelength_nm", _("Wavelength in vacuum"), NumberField("nm")).set_value(650.0)
    page.finish(_("Radiance ratio"), "")
    return page


class BeyondPlatinumTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        offered = {
            "helium": (_("Helium vapour pressure"), _helium_page()),
            "gas": (_("Gas thermometer"), _gas_page()),
            "hydrogen": (_("Hydrogen vapour pressure"), _hydrogen_page()),
            "radiation": (_("Radiation above silver"), _radiation_page()),
        }
        self.pages = {key: page for key, (_name, page) in offered.items()}
        choosing, stack = Form(), QStackedWidget()
        self.part = choosing.add(
            "part", _("Part of the scale"), ChoiceField({k: v[0] for k, v in offered.items()})
        )
        for page in self.pages.values():
            stack.addWidget(page)
        self.part.editor.currentIndexChanged.connect(stack.setCurrentIndex)
        self.setLayout(column(scrolled(choosing, stack, STRETCH)))

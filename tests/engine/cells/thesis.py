"""Tables 4-1 to 4-3 of the INM thesis (Hernández Ramírez, 2022)."""

import datetime

from engine.cells.studies import Realisation

OHM_PER_MK = 9.6577e-5
# Date, T90/K, duration/h, W, ΔR/mΩ.
REALISATIONS = [
    ("2022-04-05", 429.745151, 4.18, 1.609604, 0.019848),
    ("2022-04-12", 429.745414, 5.79, 1.609605, 0.164473),
    ("2022-05-13", 429.746204, 6.01, 1.609608, 0.025465),
    ("2022-05-18", 429.745940, 5.58, 1.609607, 0.050103),
    ("2022-06-22", 429.746993, 6.66, 1.609611, 0.061390),
    ("2022-06-23", 429.747256, 4.76, 1.609612, 0.067604),
    ("2022-07-07", 429.747256, 6.17, 1.609612, 0.099373),
    ("2022-07-22", 429.746993, 5.50, 1.609611, 0.018783),
    ("2022-08-03", 429.746730, 7.75, 1.609610, 0.099503),
    ("2022-08-04", 429.746993, 8.01, 1.609611, 0.096300),
]
BUDGET_MK = {
    "resistor": 0.32,
    "bridge": 0.03,
    "self_heating": 0.40,
    "impurities": 0.01,
    "immersion": 0.87,
    "thermometer_repeatability": 0.13,
    "hydrostatic": 0.04,
    "plateau": 0.42,
    "gas_pressure": 0.19,
    "cell_certificate": 0.13,
    "isotopes": 0.00,
    "realisation": 0.05,
    "tpw_propagation": 0.74,
}


def realisations():
    return [
        (
            datetime.date.fromisoformat(date),
            Realisation(
                transition="freeze", change_mK=milliohm / 1e3 / OHM_PER_MK, duration_h=hours, W=W, T90_K=T_K
            ),
        )
        for date, T_K, hours, W, milliohm in REALISATIONS
    ]

"""A new method, fit or budget row needs an entry in each package that shows it."""

from typing import get_args

import pytest

from drivers.acquisition.methods import PROCEDURES
from engine.curves import FitKind
from engine.equipment import FIXED_POINT_SOURCES
from engine.fixed_points.corrections import CORRECTIONS
from engine.job import Method
from engine.methods import METHODS
from gui.wizard.methods.table import VIEWS
from reports.certificate.methods import METHOD_DOCUMENTS
from reports.wording import terms
from reports.workbook.build import _REDUCTIONS

TABLES = {
    "engine/methods.py": METHODS,
    "drivers/acquisition/methods.py": PROCEDURES,
    "reports/wording/terms.py": terms.METHODS,
    "reports/certificate/methods.py": METHOD_DOCUMENTS,
    "reports/workbook/build.py": _REDUCTIONS,
    "gui/wizard/methods/table.py": VIEWS,
}


@pytest.mark.parametrize("file", TABLES)
def test_each_table_has_every_method(file):
    assert set(TABLES[file]) == set(get_args(Method))


def test_every_fit_and_fixed_point_row_has_its_words():
    assert set(terms.FITS) == set(get_args(FitKind))
    assert set(CORRECTIONS) <= set(FIXED_POINT_SOURCES) <= set(terms.SOURCES)

"""Known readings in random layouts give those readings or a question, and never other readings."""

from drivers.files.options import Question
from tests.drivers.files.forms import imported
from tests.drivers.files.random_worksheets import Worksheet

SEEDS = range(300)


def test_a_random_worksheet_gives_its_readings_or_a_question():
    asked, shapes = [], set()
    for seed in SEEDS:
        worksheet = Worksheet(seed)
        shapes.add((worksheet.kind, worksheet.shape))
        try:
            found = imported(worksheet.content(), worksheet.job)
        except Question:
            asked.append(seed)
        else:
            assert worksheet.found(found) == worksheet.expected, f"seed {seed}"
    assert len(shapes) == 23
    assert len(asked) <= 0.05 * len(SEEDS), asked

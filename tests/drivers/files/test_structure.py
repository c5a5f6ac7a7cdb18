"""Steps 2 to 4, each alone: where the tables are, what headings and labels say, and what platinum can do."""

import pytest

from drivers.files.cells.delimited import text_sheet
from drivers.files.roles.physics import implied_rtpw, is_platinum
from drivers.files.tables.headings import Sought, read_heading
from drivers.files.tables.labels import caption_labels
from drivers.files.tables.structure import find_structure
from drivers.files.tables.terms import point_named
from drivers.files.tables.vocabulary import CONCEPTS
from tests.drivers.files.forms import log


def tables(text):
    sheet = text_sheet(text, "comma")
    return [
        (
            table.headings,
            [
                ([(each.kind, each.text) for each in part.labels], [row.line for row in part.rows])
                for part in table.sections
            ],
        )
        for table in find_structure(sheet, sheet.rows, Sought()).tables
    ]


def test_a_repeated_header_begins_a_section_and_another_header_a_table():
    text = (
        "Serial no.:,165\nTin\nI,R\n(mA),(Ω)\n1,47.2\nZinc\nI,R\n(mA),(Ω)\n1,64.1\n\nt (°C),R (Ω)\n300,53.4"
    )
    assert tables(text) == [
        (["I (mA)", "R (Ω)"], [([("serial", "165"), ("point", "Tin")], [5]), ([("point", "Zinc")], [9])]),
        (["t (°C)", "R (Ω)"], [([], [12])]),
    ]


def test_a_transposed_table_keeps_the_places_of_its_cells():
    sheet = text_sheet("Title\nPoint,TPW,Sn\nR (Ω),25.5,48.2", "comma")
    (table,) = find_structure(sheet, sheet.rows, Sought()).tables
    assert [(row[1], row.position(1)) for row in table.rows] == [("25.5", (3, 1)), ("48.2", (3, 2))]


@pytest.mark.parametrize(
    ("heading", "role", "base", "owner"),
    [
        ("Referenztemperatur in K", "temperature", "C", "reference"),
        ("Température affichée (°C)", "temperature", "C", "unit"),
        ("Current set point", "set_point", "", ""),
        ("R(t90)/R(TPW)", "value", "W", ""),
        ("Rx/Rs", "value", "ratio", ""),
        ("N.º", "counter", "", ""),
        ("Sensitivity (ohms/kelvin)", "ignore", "", ""),
        ("Incerteza expandida (Ω)", "uncertainty_ohm", "ohm", ""),
    ],
)
def test_what_a_heading_says(heading, role, base, owner):
    column = read_heading(0, heading, Sought())
    assert (column.role, column.base, column.owner) == (role, base, owner)


@pytest.mark.parametrize(
    "label", ["S/N", "Water bath", "Freezing point of water", "TPW drift", "Water 50 °C", "Sn and Zn"]
)
def test_a_label_that_only_resembles_a_point_names_none(label):
    assert point_named(label) is None


def test_a_caption_may_say_several_things():
    labels = caption_labels("S/N 10231, as left - Zinc point, 1 mA", Sought())
    assert {each.kind: each.value for each in labels} == {
        "serial": "10231",
        "stage": "as-left",
        "point": "Zinc point",
        "current": 1.0,
    }


def test_no_word_of_the_vocabulary_has_two_meanings():
    owners = {}
    for concept, lines in CONCEPTS.items():
        assert len(lines) == 5
        for word in " ".join(lines).split():
            assert owners.setdefault(word, concept) == concept, word


def test_only_platinums_curve_passes_for_platinum():
    iec_60751 = [(0, 100.0), (100, 138.5055), (200, 175.856)]
    assert is_platinum(iec_60751) and implied_rtpw(iec_60751) == pytest.approx(100.004, abs=5e-4)
    assert not is_platinum([(t_C + 273.15, ohm) for t_C, ohm in iec_60751])
    assert not is_platinum([(0, 100.0), (100, 161.8), (180, 223.2)])  # nickel, DIN 43760


def test_benchlinks_channel_table_is_not_the_log():
    channels = "".join(f"10{n},,Four-wire Ohms,Auto,6.5,1,0\n" for n in range(1, 5))
    text = (
        f"Name:,Made up\nTotal Channels:,4\nChannel,Name,Function,Range,Resolution,Gain,Offset\n{channels}"
        "Scan  Control:,Start Action:,Immediately\nScan,Time,101 (OHM),Alarm 101,102 <SPRT> (OHM),Alarm 102\n"
        "1,14/03/2026 08:00:00:213,100.01,0,41.03237,0\n2,14/03/2026 08:00:30:213,100.02,0,41.03238,0\n"
    )
    found = log(text, channel="102 SPRT")
    assert (found.time_s.tolist(), found.values.tolist()) == ([0, 30], [41.03237, 41.03238])

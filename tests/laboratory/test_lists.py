"""Importing and exporting lists. Every list here is made up."""

import datetime
import io

import openpyxl
import pytest

from drivers.files.options import ImportOptions, Question
from engine.equipment import Bath, Cell, Reference, Resistor
from engine.history import StatedCurve
from engine.job import Customer, Job, Thermometer
from engine.problems import Problem, Refusal
from laboratory.access.number_pattern import number_on
from laboratory.audit.integrity import audit
from laboratory.certificates.numbering import next_number
from laboratory.certificates.previous import previous_certificate
from laboratory.lists.certificates_export import export_pdfs
from laboratory.lists.curves import subrange_named
from laboratory.lists.equipment_rows import kind_named
from laboratory.lists.headings import Vocabulary
from laboratory.lists.transfer import LISTS, blank_workbook, carry_out, export, preview
from laboratory.register.customers import Contact, CustomerRecord
from reports.wording import speaking
from tests.laboratories import empty_laboratory, issued_demonstration

PDF = b"%PDF-1.4 made up"
AWKWARD = (
    "=1+1",
    "007",
    "1e3",
    "Peña & <Łódź>",
    "two\nlines",
    "_x0041_",
    "N/A",
    "#1",
    "2024-01-02",
    "a\x07b",
)


@pytest.fixture
def lab(tmp_path):
    with empty_laboratory(tmp_path / "lab") as lab:
        yield lab


@pytest.fixture
def listed(tmp_path):
    def write(content, name="list.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def bring_in(lab, name, path, **options):
    found = preview(lab.session, name, path, **options)
    assert [(row.line, str(row.notes[0])) for row in found.rows if row.outcome == "error"] == []
    carry_out(lab.session, found)
    return found


def errors(found):
    return {row.line: row.notes[0].code.partition(".")[2] for row in found.rows if row.outcome == "error"}


def cells(workbook):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(workbook))}


def log_length(lab):
    return lab.history.recent(1)[0].sequence


def test_customers_from_a_spanish_list_with_a_title_and_further_contacts(lab, listed):
    path = listed(
        "LISTADO DE CLIENTES;;;\n\n"
        "Nº cliente;Razón social;N.I.T.;Dirección;Ciudad;Nombre;Teléfono;Celular;Correo electrónico;"
        "Vendedor\n"
        "007;Lácteos Peña S.A.S.;900.123-4;Calle 1;Ciudad Ejemplo;Jefa de calidad;111;222;a@example.com;X\n"
        ";LACTEOS PENA S.A.S.;;;;Compras;;;b@example.com;\n"
        "008;Otra Ltda.;;;;;;;;\n".encode("cp1252")
    )
    found = bring_in(lab, "customers", path)
    assert ([row.outcome for row in found.rows], found.ignored) == (["new", "changed", "new"], ["Vendedor"])
    assert lab.customers.find("lacteos pena s.a.s.").record == CustomerRecord(
        name="Lácteos Peña S.A.S.",
        address="Calle 1, Ciudad Ejemplo",
        code="007",
        tax_id="900.123-4",
        contacts=[
            Contact(name="Jefa de calidad", phone="111 / 222", email="a@example.com"),
            Contact(name="Compras", email="b@example.com"),
        ],
    )
    before = log_length(lab)
    assert bring_in(lab, "customers", path).counts == {"same": 3}
    assert log_length(lab) == before

    moved = listed("Company,Address\nOtra Ltda.,Calle 2\nLácteos Peña S.A.S.,Calle 3\nTotal,2\n")
    assert errors(preview(lab.session, "customers", moved)) == {3: "differs"}
    bring_in(lab, "customers", moved, replace=True)
    assert [each.address for each in lab.jobs.customers()] == ["Calle 3", "Calle 2"]


INVENTORY = """\
Código;Equipo;Marca;Modelo;N° de serie;N° Certificado;Calibrado por;Fecha de calibración;Próxima calibración;\
Valor (Ω);Incertidumbre;k;Deriva (k=1);Rango;RPTA;a8;b8;a4;b4;Estado
R-1;Resistencia patrón;M;R100;0012;C-1;Instituto;25/02/2025;01/03/2027;100,000272;0,5 ppm;2;20 µΩ;;;;;;;En uso
B-1;Puente de resistencia;M;F;2;C-2;Instituto;03/02/2025;;;6e-8;2;;;;;;;;
P-1;Termómetro de resistencia de platino;M;S;3;C-3;Instituto;03/02/2025;;;0,004 °C;2;;-190 a 420 °C;25,51;\
-2e-4;-1,4e-5;-1,5e-4;1e-5;
P-1;Termómetro de resistencia de platino;M;S;3;C-0;Instituto;03/02/2023;;;5 mK;2;;;25,50;-2e-4;-1e-5;0;0;
T-1;Celda del punto triple del agua;M;A;4;C-4;Instituto;N/A;;;0,1 mK;2;;;;;;;;
Z-1;Celda de zinc;;;;;;;;;;;;;;;;;;Fuera de servicio
O-1;Baño de aceite;M;O;5;;;;;;;;;50-300;;;;;;
H-1;Termohigrómetro;M;H;6;C-6;Instituto;03/02/2025;;;0,3 °C;2;;;;;;;;
"""


def test_equipment_from_one_flat_inventory(lab, listed):
    found = bring_in(lab, "equipment", listed(INVENTORY))
    items = {item.code: item for item in lab.equipment.all(retired=True)}
    kinds = ["resistor", "bridge", "reference", "cell", "cell", "bath", "ambient"]
    assert [item.kind for item in items.values()] == kinds
    assert items["R-1"].standard == Resistor.parse(
        {
            "id": "R-1",
            "maker": "M",
            "model": "R100",
            "serial": "0012",
            "certificate": "C-1",
            "issuer": "Instituto",
        }
        | {"calibrated": "2025-02-25", "due": "2027-03-01"}
        | {
            "resistance_ohm": {"value": 100.000272, "U": 5.0000136e-5, "k": 2},
            "drift_ohm": {"U": 2e-5, "k": 1},
        }
    )
    reference = items["P-1"].standard
    assert (reference.subrange, reference.coefficients) == ("tpw-zn", {"a": -2e-4, "b": -1.4e-5})
    assert (reference.subrange_below, reference.coefficients_below) == ("ar-tpw", {"a": -1.5e-4, "b": 1e-5})
    assert (reference.rtpw_ohm, reference.range_C, reference.calibration_mK.U) == (25.51, (-190, 420), 4.0)
    assert [each.standard.certificate for each in lab.equipment.calibrations(items["P-1"].id)] == [
        "C-3",
        "C-0",
    ]
    assert (items["T-1"].point, items["T-1"].standard.offset_mK.U) == ("TPW", 0.1)
    assert (items["Z-1"].point, items["Z-1"].retired) == ("Zn", "Fuera de servicio")
    assert items["O-1"].standard.range_C == (50, 300)
    assert [note.code for note in found.rows[-1].notes] == ["lists.not_for_this_kind"]
    assert bring_in(lab, "equipment", listed(INVENTORY)).counts == {"same": 8}
    assert audit(lab).passed


def test_each_bad_row_is_reported_and_nothing_is_stored(lab, listed):
    lab.equipment.add(
        "resistor", Resistor(id="R-9", resistance_ohm=25.0, calibrated=datetime.date(2020, 1, 1))
    )
    path = listed(
        "ID,Type,Cal date,Due date,Value,Uncertainty,k,Depth (m),Subrange,a,b\n"
        "ok,Bridge,2025-01-02\n"
        ",Bridge\n"
        "1,Voltmeter stand\n"
        "2,Fixed-point cell\n"
        "3,Bridge,2025-13-45\n"
        "4,Bridge,2025-01-02,2024-01-02\n"
        "5,Resistor,,,100.0001,0.00005\n"
        "6,Resistor,,,one hundred\n"
        "7,SPRT,,,,4.5,2\n"
        "8,Tin cell,,,,,,180\n"
        "9,SPRT,,,,,,,,-2e-4,1e-5\n"
        "10,SPRT,,,,,,,tpw-al,-2e-4,1e-5\n"
        "11,SPRT,,,,,,,tpw-zn,3.9083e-3,-5.775e-7\n"
        "ok,Multimeter\n"
        "R-9,Resistor,2020-01-01,,25.1\n"
        "R-9,Resistor,2024-01-01\n"
    )
    before, found = log_length(lab), preview(lab.session, "equipment", path)
    expected = (
        "empty_cell unknown_kind unknown_point not_a_date due_before_calibration no_k not_a_number no_unit"
    )
    expected += " * empty_cell wrong_coefficients not_cvd another_kind differs figures_missing"
    said = errors(found)
    assert list(said) == list(range(3, 18))
    assert all(wanted in ("*", code) for wanted, code in zip(expected.split(), said.values(), strict=True)), (
        said
    )
    with pytest.raises(Problem, match="has_errors"):
        carry_out(lab.session, found)
    assert log_length(lab) == before

    def stop(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        carry_out(lab.session, found, skip_errors=True, progress=stop)
    assert log_length(lab) == before
    assert carry_out(lab.session, found, skip_errors=True) == 1
    with pytest.raises(Refusal, match="changed_meanwhile"):
        carry_out(lab.session, found, skip_errors=True)


@pytest.mark.parametrize(
    ("row", "option", "answer", "expected"),
    [
        ("03/04/2025;100", "dates", "mdy", (datetime.date(2025, 3, 4), 100.0)),
        ("2025-03-04;100,002", "decimal", "comma", (datetime.date(2025, 3, 4), 100.002)),
    ],
)
def test_what_can_be_read_in_two_ways_is_asked(lab, listed, row, option, answer, expected):
    path = listed(f"Code;Kind;Calibrated on;Value\nR;Resistor;{row}\n")
    with pytest.raises(Question) as asked:
        preview(lab.session, "equipment", path)
    assert asked.value.option == option
    bring_in(lab, "equipment", path, options=ImportOptions(**{option: answer}))
    standard = lab.equipment.find("R").standard
    assert (standard.calibrated, standard.resistance_ohm.value) == expected


@pytest.mark.parametrize(
    ("kind", "texts"),
    {
        "cell": "Water triple point cell|Célula de punto fijo de estaño|Gallium melting point",
        "resistor": "Standard resistor 25 ohm|Resistencia patrón|Reference resistor",
        "bridge": "Resistance bridge|Puente termométrico|AC thermometry bridge|Super-Thermometer",
        "multimeter": "Multímetro digital|Thermometer readout|DMM 8.5 digits",
        "reference": "SPRT|Pt100 patrón|Platinum resistance thermometer|Termorresistencia|Reference PRT",
        "bath": "Oil bath|Baño de alcohol|Triple point cell maintenance bath|Dry block|Horno",
        "ice_bath": "Ice bath|Baño de hielo|Ice point bath|ice_bath",
        "ambient": "Termohigrómetro|Thermo-hygrometer|Ambient sensor|Room thermometer",
    }.items(),
)
def test_the_kind_is_told_from_a_description(kind, texts):
    assert {text: kind_named(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), kind)


def test_a_subrange_has_many_spellings():
    for text in (
        "tpw-zn",
        "8",
        "Subrango 8",
        "PTA – Zn",
        "Agua a Zinc",
        "0 a 420 °C",
        "TPW – Zn (0 °C to 419.527 °C)",
    ):
        assert subrange_named(text) == "tpw-zn", text
    assert [subrange_named(text) for text in ("Ar-PTA", "Hg-Ga", "h2-tpw", "tpw-in", "-189,3 a 0,01")] == [
        *("ar-tpw", "hg-ga", "h2-tpw", "tpw-in", "ar-tpw")
    ]
    with pytest.raises(Problem, match="unknown_subrange"):
        subrange_named("0 a 300")


@pytest.mark.parametrize("name", LISTS)
def test_no_heading_means_two_columns_in_any_language(name):
    vocabulary = Vocabulary(LISTS[name].columns)
    for column in LISTS[name].columns:
        for language in ("en", "es"):
            with speaking(language):
                assert vocabulary.read(column.heading()).key == column.key, column.heading()
        for other in filter(None, column.others.split(",")):
            assert vocabulary.read(other).key == column.key, other


ARCHIVE = """\
Certificate No.,Date,Client,Manufacturer,Model,S/N,R(TPW) (ohm),Sub-range,a,b,R0,U (mK),Status,File
T/19-001,5 March 2019,Made-up Dairy,Maker,S25,12345,25.51230,8,-2.1e-4,-1.5e-5,,3.0,,
T/21-007,2021-03-08,Made-up Dairy,Maker,S25,12345,25.51240,8,-2.0e-4,-1.4e-5,,3.0,,C:\\old\\scans\\second.PDF
T/21-008,2021-03-09,Other Ltd,Maker,Pt100,77,,,3.9083e-3,-5.775e-7,100.0120,20,,
T/21-009,2021-03-09,Other Ltd,Maker,Pt100,78,,,,,,,Cancelled,
"""


def test_past_certificates_come_in_with_their_pdfs_and_feed_the_history(lab, listed, tmp_path):
    (tmp_path / "2019").mkdir()
    listed(PDF + b"1", "2019/T-19-001.pdf")
    path = listed(ARCHIVE)
    assert errors(preview(lab.session, "certificates", path)) == {3: "pdf_not_found"}
    listed(b"no pdf", "second.pdf")
    assert errors(preview(lab.session, "certificates", path)) == {3: "not_a_pdf"}
    listed(PDF + b"2", "second.pdf")
    assert bring_in(lab, "certificates", path).counts == {"new": 3, "left_out": 1}

    assert [(each.number, each.state) for each in lab.archive.search("dairy")] == [
        *(("T/21-007", "imported"), ("T/19-001", "imported"))
    ]
    assert [lab.archive.pdf(number)[-1:] for number in ("T/19-001", "T/21-007")] == [b"1", b"2"]
    # 0.1 mΩ of 25.5123 Ω, over 3.988 53e-3 per kelvin.
    assert [each.change_mK for each in lab.archive.thermometer_history("T/21-007")] == pytest.approx(
        [0, 0.9827], abs=1e-4
    )
    previous = previous_certificate(
        lab.session, Job(thermometer=Thermometer(maker="Maker", model="Pt100", serial="77"))
    )
    assert previous.curves == (
        StatedCurve(fit="cvd", coefficients={"R0": 100.012, "A": 3.9083e-3, "B": -5.775e-7, "C": 0}),
    )
    assert previous.uncertainty_mK.standard_u == 10.0
    assert bring_in(lab, "certificates", path).counts == {"same": 3, "left_out": 1}
    listed(PDF + b"3", "T-21-008.pdf")
    assert bring_in(lab, "certificates", path).counts["changed"] == 1
    assert audit(lab).passed


def stock(lab):
    for number, text in enumerate(AWKWARD):
        contacts = [Contact(name=text), Contact(phone=text, email="x@example.com")]
        lab.customers.save(CustomerRecord(name=text, address=text, code=text, notes=text, contacts=contacts))
        lab.equipment.add(
            "bath", Bath(id=f"B{number}", serial=text, maker=text, stability_mK={"u": 0.1 + 0.2})
        )
    lab.jobs.intake(Job(customer=Customer(name="Old name", address="Old address")))
    lab.customers.merge("007", "Old name")
    table = [{"t90_C": 0.0, "uncertainty_mK": {"U": 3.0, "k": 2.0}}]
    cvd = {"R0": 100.01, "A": 3.9e-3, "B": -5.8e-7, "C": -4e-12}
    first = lab.equipment.add(
        "reference", Reference(id="001", fit="cvd", coefficients=cvd, calibration_table=table)
    )
    later = {"c0": 100.0, "c1": 0.39, "c2": -5.8e-5}
    second = Reference(
        fit="polynomial", coefficients=later, range_C=(0, 100), calibrated=datetime.date(2025, 4, 3)
    )
    lab.equipment.add_calibration(first.id, second)
    cold = dict.fromkeys(("a", "b", "c1"), 1e-5)
    lab.equipment.add(
        "reference",
        Reference(
            id="cold", coefficients={"a": 0.0, "b": 0.0}, subrange_below="o2-tpw", coefficients_below=cold
        ),
    )
    lab.equipment.retire(
        lab.equipment.add("cell", Cell(id="H2", temperature_K=17.03, sealed=True), "17K").id, "No use"
    )


def register_of(lab):
    items = sorted(lab.equipment.all(retired=True), key=lambda item: item.code)
    return [
        (item.kind, item.point, item.retired, [each.standard for each in lab.equipment.calibrations(item.id)])
        for item in items
    ]


@pytest.mark.parametrize("language", ["en", "es"])
def test_an_export_imports_back_unchanged_here_and_whole_elsewhere(lab, listed, tmp_path, language):
    with issued_demonstration(tmp_path / "demo") as demo, speaking(language):
        stock(demo)
        assert export_pdfs(demo.session, tmp_path / "pdfs") == 3
        for name in LISTS:
            workbook = export(demo.session, name)
            path = listed(workbook, f"{name}.xlsx")
            assert set(bring_in(demo, name, path).counts) == {"same"}, name
            assert bring_in(lab, name, path).ignored == []
            assert cells(export(lab.session, name)) == cells(workbook), name
            book = openpyxl.load_workbook(path)
            assert not any(cell.data_type == "f" for sheet in book for row in sheet.rows for cell in row)
        assert register_of(lab) == register_of(demo)
        assert {each.record for each in lab.customers.search()} == {
            each.record for each in demo.customers.search()
        }
        for entry in demo.archive.search():
            assert lab.archive.pdf(entry.number) == demo.archive.pdf(entry.number)


@pytest.mark.parametrize(
    ("name", "sheet", "typed"),
    [
        ("customers", 0, {"Cliente": "Nuevo"}),
        ("equipment", 1, {"Código": "R-1", "Valor certificado (Ω)": 25.0001}),
        (
            "certificates",
            0,
            {"Número de certificado": "1", "Fecha de calibración": datetime.date(2020, 1, 2)},
        ),
    ],
)
def test_a_blank_workbook_can_be_filled_in_and_imported(lab, listed, name, sheet, typed):
    with speaking("es"):
        path = listed(blank_workbook(name), "blank.xlsx")
    assert preview(lab.session, name, path).rows == []
    book = openpyxl.load_workbook(path)
    headings = book.worksheets[sheet][1]
    assert any(cell.comment for cell in headings) and typed.keys() <= {cell.value for cell in headings}
    book.worksheets[sheet].append([typed.get(cell.value) for cell in headings])
    book.save(path)
    found = bring_in(lab, name, path)
    assert (found.counts, found.ignored) == ({"new": 1}, [])


def test_one_workbook_can_hold_all_three_lists(lab, listed):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in {
        "Clientes": [("Código", "Nombre"), (1, "Uno")],
        "Patrones": [
            ("Código", "Nombre", "Certificado", "Fecha"),
            (2, "Puente", 55, datetime.date(2020, 1, 2)),
        ],
        "Certificados": [
            ("Nº", "Fecha", "Cliente", "Equipo"),
            (3, datetime.date(2020, 1, 2), "Dos", "Pt100"),
        ],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    path = listed(file.getvalue(), "all.xlsx")
    assert [[row.label for row in preview(lab.session, name, path).rows] for name in LISTS] == [
        ["Uno"],
        ["2"],
        ["3"],
    ]
    with pytest.raises(Problem, match="no_list"):
        preview(lab.session, "certificates", listed("Nombre\nUno\n"))


def test_the_number_of_a_withdrawn_past_certificate_is_not_given_again(lab, listed):
    settings, today = lab.settings(), datetime.date(2026, 5, 4)
    ten, eleven = (number_on(settings.number_pattern, today, count).text for count in (10, 11))
    rows = f"{ten},2026-01-13,Made-up Ltd,A1,Issued\n{eleven},2026-01-14,Made-up Ltd,A2,Withdrawn\n"
    path = listed("Number,Date,Customer,Serial number,Status\n" + rows)
    assert [row.outcome for row in bring_in(lab, "certificates", path).rows] == ["new", "left_out"]
    with lab.session.reading() as connection:
        assert next_number(connection, settings.number_pattern, 1, today).position == 12
    lines = log_length(lab)
    assert (
        carry_out(lab.session, preview(lab.session, "certificates", path)) == 0 and log_length(lab) == lines
    )


def test_a_state_that_is_not_known_is_reported_and_a_count_in_a_footer_is_no_customer(lab, listed):
    rows = "".join(f"B{n},Bath,{state}\n" for n, state in enumerate(("Quarantined", "In service", "Lent")))
    found = bring_in(lab, "equipment", listed("Code,Kind,Status\n" + rows))
    noted = [
        {note.code for note in row.notes} & {"lists.out_of_service", "lists.unknown_state"}
        for row in found.rows
    ]
    assert noted == [{"lists.out_of_service"}, set(), {"lists.unknown_state"}]
    bring_in(lab, "customers", listed("Name,Address\nTotal Made-up Ltd,1 Street\nTotal customers: 1,\n"))
    assert lab.customers.find("Total Made-up Ltd") and not lab.customers.find("Total customers: 1")

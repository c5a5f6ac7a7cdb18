"""From an empty job to a signed certificate, in a real laboratory and through the real widgets."""

import csv
import json

import pytest
from PySide6.QtWidgets import QFileDialog

from laboratory.audit.verification import verify
from laboratory.register.equipment import KINDS
from reports.documents import read_attachments
from tests.gui.wizard.user import accept, answering, click, field, fill, paste_into, pick, type_into
from tests.laboratories import PASSWORD, complete
from tests.reports.signing.outside import pdfsig
from tests.support import EXAMPLES, example_job

CUSTOMER = {"customer.name": "=1+1 <b>Made-up & Co</b>", "customer.address": "1 Example Street"}
THERMOMETER = {
    "thermometer.serial": "165",
    "thermometer.maker": "Made-up Instruments",
    "thermometer.model": "670",
    "thermometer.condition": "Good",
    "thermometer.immersion_mm": "200",
}
CONDITIONS = {
    "conditions.finished": "2026-03-09",
    "conditions.ambient_C": ("22,6", "23,4"),
    "conditions.humidity_percent": ("41", "52"),
}


def register_equipment_of(lab, name):
    job = complete(example_job(name))
    for point, cell in job.cells.items():
        lab.equipment.add("cell", cell, point)
    for standard in filter(None, (job.resistor, job.bridge, job.bath, *job.references)):
        lab.equipment.add(next(kind for kind in KINDS if KINDS[kind] is type(standard)), standard)


def take_in(user):
    fill(user.wizard, CUSTOMER | {"conditions.received": "2026-03-02"})
    fill(user.next(), THERMOMETER)
    return user.next()


def expected(name):
    return json.loads((EXAMPLES / name / "expected.json").read_text(encoding="utf-8"))


def sign_with_a_slip_first(dialog):
    accept(dialog, password="not the password")
    assert dialog.isVisible() and "password" in dialog.banner.text()
    accept(dialog, password=PASSWORD)


def test_an_empty_job_becomes_a_signed_in_sn_certificate(lab, sit_down, tmp_path, monkeypatch):
    register_equipment_of(lab, "inm-in-sn")
    user = sit_down(lab)
    service = take_in(user)
    for name in ("tpw-in", "tpw-sn"):
        click(field(service, "subranges").boxes[name])
    assert [visit.split(",")[0].split()[-1] for visit in service.visits] == [
        "water",
        "tin",
        "water",
        "indium",
        "water",
    ]

    equipment = user.next()
    fill(equipment, {"conditions.started": "2026-03-03"})
    click(equipment.fill_button)
    assert equipment.rows["cells.Sn"].status.text() == "Valid until 2099-01-15"

    table = user.next().tabs.pages["table"]
    source = EXAMPLES / "inm-in-sn" / "readings.csv"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(source), ""))
    with answering():
        click(table.import_button)
    assert [line.state for line in table.progress.lines] == ["good"] * 5
    assert [each.name for each in lab.jobs.sources(user.wizard.draft.job_id)] == ["readings.csv"]

    # The last step names what a real laboratory must still state, and will not sign without it.
    certificate = user.go("certificate")
    assert {each.values["key"] for each in certificate.status.obstacles} == set(CONDITIONS)
    assert not certificate.buttons["issue"].isEnabled()
    fill(user.go("readings", "conditions"), CONDITIONS)

    assert user.go("results", "summary").verdict.text() == "All checks passed"
    budgets = user.tab("budgets")
    pick(budgets.point.editor, "In")
    rows = {texts[0]: texts[-3] for texts in budgets.view.table.texts()}
    # Table 6 of the INM article, which sums to U = 2.84 mK.
    assert (rows["Immersion"], rows["Combined standard uncertainty"]) == ("0.87", "1.42")
    assert budgets.view.expanded.text().startswith("U = 2.8 mK")

    assert user.go("certificate").preview.page_count >= 2
    certificate = user.act("issue", sign_with_a_slip_first)
    assert "was issued" in certificate.headline.text()
    (out := tmp_path / "out").mkdir()
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(out))
    click(certificate.buttons["save"])
    assert sorted(path.suffix for path in out.iterdir()) == [".pdf", ".xlsx", ".xml"]

    pdf = next(out.glob("*.pdf")).read_bytes()
    assert pdf == certificate.preview.pdf and verify(pdf, lab).verdict == "valid"
    attached = read_attachments(pdf)
    assert attached.job.customer.name == CUSTOMER["customer.name"]
    W = [[point["W"] for point in each["points"]] for each in (attached.result, expected("inm-in-sn"))]
    assert W[0] == pytest.approx(W[1], abs=2e-8)
    (signature,) = pdfsig(pdf, tmp_path)
    assert "Signature is Valid" in signature and "Total document signed" in signature


def test_the_th005_example_becomes_a_signed_certificate(lab, sit_down, tmp_path):
    register_equipment_of(lab, "th005-comparison")
    user = sit_down(lab)
    service = take_in(user)
    pick(field(service, "method").editor, "Comparison")
    fill(service, {"set_points_C": "80; 110; 140; 170; 200"})
    click(field(service, "subranges").boxes["tpw-zn"])
    hysteresis = field(user.go("thermometer"), "thermometer.hysteresis_mK")
    pick(hysteresis.kind, "standard")
    type_into(hysteresis.figure, "8")
    type_into(hysteresis.dof, "9")

    equipment = user.go("equipment")
    fill(equipment, {"conditions.started": "2026-03-03"})
    chosen = {
        "references.0": "P1",
        "references.1": "P2",
        "bath": "BATH",
        "bridge": "BRIDGE",
        "resistor": "RS",
    }
    for place, name in chosen.items():
        user.wait(equipment.rows[place].choice.isVisible)
        pick(equipment.rows[place].choice.editor, name)

    # Only the ratios are typed: the wizard offers each point and thermometer in the procedure's order.
    table = user.next().tabs.pages["table"]
    lines = (EXAMPLES / "th005-comparison" / "readings.csv").read_text(encoding="utf-8").splitlines()
    for row in csv.DictReader(lines[:-3]):
        user.add_reading(row["ratio"].replace(".", ","))
    with answering():
        paste_into(
            table.editor.value, "\r\n".join(line.replace(",", "\t") for line in (lines[0], *lines[-3:]))
        )
    labelled = [[each.point, each.thermometer, each.ratio] for each in user.job.readings]
    assert labelled == [[point, name, float(ratio)] for point, name, ratio in csv.reader(lines[1:])]
    assert [line.state for line in table.progress.lines] == ["good"] * 7
    fill(user.tab("conditions"), CONDITIONS | {"conditions.current_mA": "1"})

    view = user.go("results", "budgets").view
    first = expected("th005-comparison")["points"][0]
    assert view.bath_table.isVisible()
    assert float(view.bath_table.texts()[-1][-3]) == pytest.approx(first["reference_u_mK"], rel=0.02)
    assert float(view.table.texts()[-1][-3]) == pytest.approx(first["u_mK"], rel=0.02)
    assert any(texts[0].startswith("Correlation") for texts in view.table.texts())

    user.act("submit")
    pdf = user.act("issue", lambda dialog: accept(dialog, password=PASSWORD)).preview.pdf
    assert verify(pdf, lab).verdict == "valid"
    t90_C = [
        [point["t90_C"] for point in each["points"]]
        for each in (read_attachments(pdf).result, expected("th005-comparison"))
    ]
    assert t90_C[0] == pytest.approx([*t90_C[1], 0.01], abs=1e-5)  # the triple point is a result too
    assert ["Signature is Valid" in each for each in pdfsig(pdf, tmp_path)] == [True]

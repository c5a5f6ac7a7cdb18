"""Jobs, letterheads and issues for the tests of the documents. All but the published readings is made up."""

import datetime
import html
import io
import re
import subprocess
from functools import cache

from PIL import Image, ImageDraw

from drivers.jobfile import load_job
from engine.compute import compute
from engine.job import Job
from engine.points import FIXED_POINTS
from engine.scale import reference_ratio
from engine.subranges import SUBRANGES, points_needed
from reports.certificate.build import build_certificate
from reports.documents import certificate_pdf, sealed_pdf_and_dcc
from reports.letterhead import Issue, Letterhead
from tests.support import DATA, example_job, require_program

AWKWARD_NAME = "=1+1 <b>Peña & Łódź</b>"
CHAIN_HEAD = "0123456789abcdef" * 4

LETTERHEAD = Letterhead(
    name="Example Thermometry Laboratory",
    address="2 Example Avenue, 10001 Example City",
    contact="laboratory@example.org",
    country="CO",
)
ISSUE = Issue.parse(
    {
        "number": "T-2026-0042",
        "date": datetime.date(2026, 3, 10),
        "measured_by": "Demo technician",
        "signatories": [
            {"role": "technician", "name": "Demo technician", "title": "Calibration technician"},
            {"role": "signer", "name": "Demo signer", "title": "Head of the laboratory"},
        ],
        "chain_sequence": 1234,
        "chain_head": CHAIN_HEAD,
    }
)


def picture(colour, size=(240, 240), mode="RGBA", kind="PNG"):
    image = Image.new("RGBA", size, (0, 0, 0, 0))
    ImageDraw.Draw(image).ellipse((8, 8, size[0] - 8, size[1] - 8), outline=colour, width=28)
    file = io.BytesIO()
    image.convert(mode).save(file, kind)
    return file.getvalue()


ACCREDITED = LETTERHEAD.changed(
    logo=picture("navy"),
    accreditation_body="Example Accreditation Body",
    accreditation_number="LAB-000",
    accreditation_mark=picture("darkgreen", (360, 240)),
)


def with_details(job):
    """The job with every detail that a real laboratory must state."""
    data = job.as_data()
    data["thermometer"] |= {"condition": "No visible damage", "immersion_mm": 200}
    data["conditions"] |= {"current_mA": 1}
    single = [data.get(kind) for kind in ("resistor", "bridge", "multimeter")]
    for number, standard in enumerate(
        filter(None, [*data["cells"].values(), *data["references"], *single]), 1
    ):
        standard |= {
            "maker": "Example Instruments",
            "serial": f"{4100 + number}",
            "certificate": f"EX-25-{number:03}",
            "issuer": "Example National Institute",
            "calibrated": "2025-11-03",
        }
    return Job.parse(data)


def iec_ohm(t_C):
    """A Pt100 on the curve of IEC 60751."""
    return 100 * (1 + 3.9083e-3 * t_C - 5.775e-7 * t_C**2 - 4.183e-12 * (t_C - 100) * t_C**3 * (t_C < 0))


def pairs_job(fit="cvd", error_C=0.0, **changes):
    """A Pt100 that reads `error_C` high everywhere, measured with U = 30 mK."""
    readings = [
        {"t90_C": t_C, "resistance_ohm": iec_ohm(t_C + error_C), "U_mK": 30}
        for t_C in (-80.0, -40.0, 0.01, 50.0, 100.0, 200.0, 300.0)
    ]
    job = example_job("inm-least-squares")
    subranges = ["ar-tpw", "tpw-zn"] if fit == "its90" else []
    thermometer = job.thermometer.changed(nominal_ohm=100, serial="MADE-UP-1")
    return job.changed(fit=fit, subranges=subranges, readings=readings, thermometer=thermometer, **changes)


@cache
def every_subrange_job():
    """A 25 Ω thermometer with W − 1 = 0.9999 (Wr − 1), at every fixed point and in all eleven subranges."""
    readings = [{"point": "TPW", "current_mA": 1, "resistance_ohm": 25.0}]
    for point in points_needed(tuple(SUBRANGES)):
        W = 1 + 0.9999 * (float(reference_ratio(FIXED_POINTS[point].T90_K)) - 1)
        readings += [{"point": point, "current_mA": 1, "resistance_ohm": 25 * W}, readings[0]]
    cells = {point: {"id": f"CELL-{point}", "stated_mK": {"realisation": 0.4}} for point in FIXED_POINTS}
    for point in ("17K", "20K"):
        cells[point]["temperature_K"] = {"value": FIXED_POINTS[point].T90_K, "u": 3e-4}
    return example_job("inm-in-sn").changed(
        subranges=list(SUBRANGES),
        readings=readings,
        cells=cells,
        options={"non_uniqueness_below_neon_mK": 0.2},
    )


def with_tests(job):
    """A comparison with hysteresis cycles, and an immersion test that follows t0 = 80 °C and x0 = 15 mm."""
    cycles = [{"t90_C": 140.0, "resistance_ohm": 154.626 + 0.002 * (-1) ** count} for count in range(6)]
    steps = [
        {"depth_mm": x, "t_C": round(80 * (1 - 2.718281828 ** (-x / 15)), 4)} for x in (40, 60, 80, 100, 150)
    ]
    thermometer = job.thermometer.changed(hysteresis_mK=None)
    return job.changed(thermometer=thermometer, hysteresis_cycles=cycles, immersion_test=steps)


@cache
def case_job(name):
    """One of the jobs that release 1.0.0 got wrong."""
    return load_job(DATA / "cases" / name / "job.toml").job


def with_history():
    """A Pt100 of 100 Ω at TPW that was 20 mΩ higher as found, and 2 mΩ higher after its first anneal.

    Its previous certificate gave 99.99 Ω and the coefficients that it has today. It is read with two wires.
    """
    job = case_job("tpw-as-found")
    found = job.readings[0]
    annealed = [
        found.changed(stage="annealed", anneal=number, resistance_ohm=ohm)
        for number, ohm in ((1, 100.002), (2, 100.0))
    ]
    previous = {
        "number": "OLD-7",
        "issuer": "Example Institute",
        "date": "2024-03-01",
        "rtpw_ohm": 99.99,
        "rtpw_uncertainty_mK": {"U": 10, "k": 2},
        "uncertainty_mK": {"U": 30, "k": 2},
        "curves": [{"subrange": "tpw-zn", "coefficients": dict(compute(job).fits[0].curve.coefficients)}],
    }
    thermometer = job.thermometer.changed(
        anneals=[{"temperature_C": 260, "duration_h": 4}, {"temperature_C": 260, "duration_h": 1.5}],
        previous=previous,
        wires=2,
        insulation_Mohm=500,
        insulation_V=100,
    )
    return job.changed(
        thermometer=thermometer,
        readings=[found, *annealed, *job.readings[1:]],
        presentation={"show_previous": True},
    )


def adjusted_indicator():
    """The case's indicator, which read 0.25 °C higher before it was adjusted."""
    job = case_job("indicator")
    before = [
        each.changed(stage="as-found", indication_C=each.indication_C and each.indication_C + 0.25)
        for each in job.readings
    ]
    return job.changed(
        readings=[*before, *job.readings],
        thermometer=job.thermometer.changed(adjustment="The offset was changed by −0.25 °C."),
        conformity={"lower_C": -0.05, "upper_C": 0.05, "rule": "guarded"},
    )


def short_form(job):
    return job.changed(presentation=job.presentation.changed(style="short"))


def certificate_of(job, letterhead=LETTERHEAD, issue=ISSUE):
    return build_certificate(job, compute(job), issue, letterhead)


def documents_of(job, letterhead=LETTERHEAD, issue=ISSUE):
    """The sealed PDF and the DCC."""
    result = compute(job)
    return sealed_pdf_and_dcc(build_certificate(job, result, issue, letterhead), result)


@cache
def example_documents(name):
    return documents_of(example_job(name))


def page_texts(pdf):
    """Each page as poppler reads it, with any run of spaces as one."""
    command = [require_program("pdftotext"), "-layout", "-enc", "UTF-8", "-", "-"]
    text = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode("utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def text_of(pdf):
    return " ".join(page_texts(pdf))


def printed(job, letterhead=LETTERHEAD, issue=ISSUE):
    """The text of a job's certificate."""
    return text_of(certificate_pdf(certificate_of(job, letterhead, issue)))


def lacking(found, *expected):
    return [each for each in expected if each not in found]


def words_with_boxes(pdf):
    """Each word with its left, top, right and bottom, in points from the top left of its page."""
    command = [require_program("pdftotext"), "-bbox", "-enc", "UTF-8", "-", "-"]
    found = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode("utf-8")
    pattern = r'<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">([^<]*)</word>'
    return [(html.unescape(word), tuple(map(float, box))) for *box, word in re.findall(pattern, found)]

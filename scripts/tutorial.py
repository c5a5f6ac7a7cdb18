"""The tutorial's practice laboratory and job, made from the files that its page prints."""

import re
from pathlib import Path

from drivers.files.readings.importing import read_readings
from drivers.files.source import READINGS_LIMIT_MB, read_source
from engine.job import Job
from laboratory import clock
from laboratory.access.settings import Settings
from laboratory.laboratory import Laboratory, create_laboratory
from reports.letterhead import Letterhead
from reports.wording import decimal_sign, language

PASSWORD = "a made-up password for practice"
_DOCS = Path(__file__).resolve().parent.parent / "docs"
_PAGES = {"en": _DOCS / "tutorial.md", "es": _DOCS / "es" / "tutorial.md"}


def saved_files(folder: Path) -> tuple[Path, Path]:
    """The equipment list and the readings, from the tutorial in the user's language."""
    blocks = re.findall(r"```csv\n(.*?)```", _PAGES[language()].read_text(encoding="utf-8"), re.DOTALL)
    paths = folder / "equipment.csv", folder / "readings.csv"
    for path, text in zip(paths, blocks, strict=True):
        path.write_text(text, encoding="utf-8")
    return paths


def practice_laboratory(folder: Path) -> Laboratory:
    """For one person, who is signed in and has no key yet."""
    head = {"name": "Example Laboratory", "address": "2 Example Avenue", "country": "CO"}
    letterhead = Letterhead.parse(head | {"language": language(), "decimal_sign": decimal_sign()})
    settings = Settings(letterhead=letterhead, one_person=True)
    return create_laboratory(folder, settings, login="head", name="Demo signer", password=PASSWORD)


def practice_job(lab: Laboratory, readings: Path) -> Job:
    """With what the tutorial has the user enter. The laboratory must have imported the equipment."""
    today = clock.today()
    planned = Job.parse(
        {
            "method": "comparison",
            "fit": "cvd",
            "set_points_C": [50, 100, 150, 200, 250],
            "conformity": {"specification": "B"},
            "customer": {"name": "Example Customer S.A.", "address": "1 Example Street"},
            "thermometer": {
                "maker": "Example Instruments",
                "model": "Pt100",
                "serial": "A-17",
                "condition": "OK",
                "immersion_mm": 200,
            },
            "conditions": {
                "received": today,
                "started": today,
                "finished": today,
                "ambient_C": [22, 24],
                "humidity_percent": [40, 50],
                "current_mA": 1,
            },
            "presentation": {"style": "short"},
        }
    )
    job = lab.equipment.equip(planned)
    imported = read_readings(read_source(readings, READINGS_LIMIT_MB), job)
    return lab.equipment.equip(job.changed(readings=imported.readings))

"""Where F1 opens the manual, for each page of the window. A topic names the English page and heading.

Each is in a page that has a translation.
"""

CONTENTS = "README.md"
_STEPS = ("customer", "thermometer", "service", "equipment", "readings", "results", "certificate")

# By the kind of page. `job:` and a step's name stands for that step of the wizard.
TOPICS = {
    "start": "tutorial.md",
    "board": "technician.md#the-job-board",
    "intake": "technician.md#take-a-thermometer-in",
    "job": "technician.md#work-on-a-job",
    **{f"job:{step}": f"technician.md#{step}" for step in _STEPS},
    "archive": "technician.md#certificates",
    "certificate": "technician.md#certificates",
    "file": "technician.md#certificates",
    "customers": "technician.md#customers",
    "equipment": "technician.md#the-equipment-register",
    "item": "technician.md#the-equipment-register",
    "calculator": "technician.md#calculator",
    "audit": "technician.md#audit",
    "settings": "administration.md",
}


def topic_of(kind: str, part: str = "") -> str:
    """The topic for a kind of page, or for one part of it."""
    return TOPICS.get(f"{kind}:{part}") or TOPICS.get(kind, CONTENTS)

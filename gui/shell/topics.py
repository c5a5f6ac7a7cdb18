"""Where F1 opens the manual, for each page of the window. A topic names the English page and heading."""

CONTENTS = "README.md"

# By the kind of page. `job:` and a step's name stands for that step of the wizard.
TOPICS = {
    "start": "administration.md",
    "board": "technician.md",
    "intake": "technician.md",
    "job": "technician.md",
    "job:readings": "technician.md#readings",
    "job:results": "technician.md#results",
    "archive": "certificates.md",
    "certificate": "audit.md",
    "file": "audit.md",
    "equipment": "window.md",
    "item": "cells.md",
    "calculator": "window.md",
    "audit": "audit.md",
    "settings": "administration.md",
}


def topic_of(kind: str, part: str = "") -> str:
    return TOPICS.get(f"{kind}:{part}") or TOPICS.get(kind, CONTENTS)

"""A program that issues certificates in processes of their own, under the mishaps that a test orders.

It reads one JSON order a line and answers with each process's exit status. Forking spares each process the
imports. With the clock held, equal laboratories give equal documents, which are then set and signed once.
"""

import json
import os
import resource
import signal
import sys
import traceback
from functools import cache
from pathlib import Path

from sqlalchemy import Engine, event

import reports.documents
import reports.signing.keys
import reports.signing.signatures
from engine.problems import Problem
from laboratory import clock
from laboratory.access.people import People
from laboratory.laboratory import open_laboratory
from tests.laboratories import without_a_place
from tests.laboratory.offices import issue


def remembered(function, key):
    results = {}

    def call(*arguments):
        if key(*arguments) not in results:
            results[key(*arguments)] = function(*arguments)
        return results[key(*arguments)]

    return call


def die_at(moment):
    """The moments: before each record is written, before each commit, and before each step with a file."""
    passed = 0

    def step(*_arguments):
        nonlocal passed
        passed += 1
        if passed == moment:
            os.kill(os.getpid(), signal.SIGKILL)

    def statement(connection, _cursor, text, *_rest):
        if text.startswith(("INSERT", "UPDATE")) and text.split()[1 + text.startswith("INSERT")] not in (
            "log",
            "chain",
        ):
            connection.info["wrote"] = True
            step()

    def file_step(name, arguments):
        if name in ("os.rename", "os.remove", "os.mkdir") or (
            name == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        ):
            step()

    event.listen(Engine, "before_cursor_execute", statement)
    event.listen(Engine, "commit", lambda connection: connection.info.pop("wrote", False) and step())
    sys.addaudithook(file_step)


def carry_out(order):
    try:
        with open_laboratory(Path(order["folder"])) as lab:
            if "largest_file" in order:
                resource.setrlimit(resource.RLIMIT_FSIZE, (order["largest_file"],) * 2)
            if "die_at" in order:
                die_at(order["die_at"])
            issue(lab, out=Path(order["out"]))
    except Problem:
        return 2
    except Exception:
        traceback.print_exc()
        return 99
    return 0


def in_own_processes(order):
    gate, opener = os.pipe()
    children = []
    for _ in range(order["processes"]):
        if (child := os.fork()) == 0:
            os.close(opener)
            os.read(gate, 1)
            os._exit(carry_out(order))
        children.append(child)
    os.close(opener)
    os.close(gate)
    return [os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) for child in children]


if __name__ == "__main__":
    held = clock.now()
    clock.now = lambda: held
    # Equal laboratories must have equal logs, and a sign-in is no part of an issue.
    without_a_place().start()
    People._log = lambda *_arguments: None
    documents, signatures = reports.documents, reports.signing.signatures
    documents.make_documents = remembered(documents.make_documents, lambda _job, _result, issue, _head: issue)
    signatures.sign = remembered(signatures.sign, lambda pdf, field, *_rest: (pdf, field))
    reports.signing.keys.open_key = cache(reports.signing.keys.open_key)
    for line in sys.stdin:
        order = json.loads(line)
        print(json.dumps(in_own_processes(order) if "processes" in order else [carry_out(order)]), flush=True)

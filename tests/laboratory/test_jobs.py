import datetime
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import make_url

from engine.equipment import Cell, Resistor
from engine.job import Cmc, Customer, Job, Limits, Reading, Thermometer
from engine.problems import Problem
from laboratory import clock
from laboratory.audit.integrity import audit
from laboratory.jobs.editing import Conflict
from laboratory.laboratory import open_laboratory
from laboratory.storage.changes import Change, Clash, differences, merge
from tests.laboratory.offices import SOURCE, as_, measured_job, raises, sql

AWKWARD = "=1+1 <b>Peña & Łódź</b> 100%_'; DROP TABLE jobs; --"


def reading(ohm):
    return Reading(point="TPW", current_mA=1.0, resistance_ohm=float(ohm))


def add(editor, ohm, **options):
    editor.save(editor.job.changed(readings=[*editor.job.readings, reading(ohm)]), **options)


def rename(editor, name):
    editor.save(editor.job.changed(customer=editor.job.customer.changed(name=name)))


@pytest.fixture
def bench(office):
    return as_(office, "technician")


def test_intake_copies_the_laboratorys_rules_as_they_are_that_day(office, bench):
    cmc = (Cmc(range_C=(0.0, 420.0), U_mK=3.0),)
    office.save_settings(office.settings().changed(cmc=cmc, limits=Limits(tpw_change_mK=0.7)))
    entry = bench.jobs.intake()
    office.save_settings(office.settings().changed(cmc=()), "Scope suspended")
    job = bench.jobs.load(entry.id)
    assert (job.cmc, job.limits.tpw_change_mK, job.conditions.received) == (cmc, 0.7, clock.today())
    assert (entry.number, entry.state) == ("J-00001", "received")
    event = office.history.recent()[0]
    assert (event.reason, event.changes) == ("Scope suspended", [Change("cmc.0", cmc[0].as_data(), None)])


def test_the_board_the_search_and_returning_customers(bench):
    def take(name, serial, day, address=""):
        unit = Thermometer(maker="Made-up", model="S 25", serial=serial, condition="Bent")
        job = Job(customer=Customer(name=name, address=address, order="PO-7"), thermometer=unit)
        return bench.jobs.intake(job.changed(conditions={"received": datetime.date(2026, 5, day)})).id

    def search(*text, **dates):
        return [job.id for job in bench.jobs.search(*text, **dates)]

    (
        take(AWKWARD, "A-1", 1, "Old address"),
        take("Plain Ltd", "B-2", 2),
        take(AWKWARD, "A-1", 3, "New address"),
    )
    take("Nul \x00 and half a pair \ud83d", "", 4)
    add(bench.jobs.edit(2), 25)
    bench.jobs.cancel(4, "Taken in twice")
    board = bench.jobs.board(limit=1)
    assert board.counts == {"received": 2, "measuring": 1, "review": 0, "issued": 0}
    assert [(job.id, job.customer) for job in board.columns["received"]] == [(3, AWKWARD)]
    assert search("PENA lodz") == search("%") == search("a-1") == search("_';") == [3, 1]
    assert (
        search("j-00002") == search(since=datetime.date(2026, 5, 2), until=datetime.date(2026, 5, 2)) == [2]
    )
    assert search("nowhere") == []
    assert bench.jobs.customers("peña") == [Customer(name=AWKWARD, address="New address")]
    (known,) = bench.jobs.thermometers("a1")
    assert (known.thermometer, known.job_id) == (Thermometer(maker="Made-up", model="S 25", serial="A-1"), 3)
    assert audit(bench).findings == []


def test_a_change_keeps_the_old_value_the_new_one_the_person_the_time_and_the_reason(bench):
    editor = bench.jobs.edit(bench.jobs.intake(Job(readings=(reading(25), reading(26)))).id)
    before = clock.now()
    editor.save(editor.job.changed(readings=[reading(25.5), reading(26)]), "A slip in typing")
    editor.save(editor.job.changed(readings=[reading(25.5), reading(26).changed(excluded="Not settled")]))
    editor.save(editor.job.changed(readings=editor.job.readings[1:]))
    editor.save(editor.job)
    editor.set_step("readings")
    removed, excluded, mended, _received = bench.history.of_job(1)
    assert mended.changes == [Change("readings.0.resistance_ohm", 25.0, 25.5)]
    assert (mended.person, mended.reason) == ("Test technician (technician)", "A slip in typing")
    assert before <= mended.time <= clock.now()
    assert (excluded.reason, excluded.about) == ("Not settled", "J-00001")
    assert removed.changes == [Change("readings.0", reading(25.5).as_data(), None)]
    reopened = bench.jobs.edit(1)
    assert (reopened.job, reopened.step) == (editor.job, "readings")


def test_the_log_grows_by_the_edit_and_not_by_the_job(bench):
    sizes = []
    for count in (1, 2000):
        editor = bench.jobs.edit(bench.jobs.intake(Job(readings=(reading(25),) * count)).id)
        ((last,),) = sql(bench, "SELECT max(id) FROM log")
        add(editor, 26)
        sizes += sql(bench, "SELECT count(*), sum(length(changes)) FROM log WHERE id > :last", last=last)
    assert sizes[0][0] == sizes[1][0] == 1
    assert sizes[1][1] == sizes[0][1] + len("2000") - len("1")


@pytest.mark.parametrize(("keep", "name", "lost"), [("mine", "Mine", "Theirs"), ("theirs", "Theirs", "Mine")])
def test_two_people_editing_one_job_get_a_conflict_and_lose_nothing(office, bench, keep, name, lost):
    job_id = bench.jobs.intake().id
    mine, theirs = bench.jobs.edit(job_id), as_(office, "front-desk").jobs.edit(job_id)
    theirs.save(theirs.job.changed(customer=Customer(name="Theirs", order="PO-1")))
    with pytest.raises(Conflict):
        add(mine, 25, sources=[SOURCE])
    with pytest.raises(Conflict) as conflict:
        rename(mine, "Mine")
    assert conflict.value.person == "Test front-desk (front-desk)"
    assert conflict.value.clashes == [Clash("customer.name", "Mine", "Theirs")]
    assert bench.jobs.load(job_id) == theirs.job

    mine = bench.jobs.edit(job_id)  # as after a restart
    mine.resolve(keep)
    stored = bench.jobs.load(job_id)
    assert (stored.customer, stored.readings) == (Customer(name=name, order="PO-1"), (reading(25),))
    assert mine.job == stored
    assert Change("customer.name", lost, name) in [
        c for event in bench.history.of_job(job_id) for c in event.changes
    ]
    assert [each.name for each in bench.jobs.sources(job_id)] == [SOURCE.name]
    assert not bench.jobs.edit(job_id).pending


def test_an_edit_to_a_job_submitted_meanwhile_goes_to_the_log_and_not_into_the_job(bench):
    editor = bench.jobs.edit(bench.jobs.intake(measured_job()).id)
    bench.issuing.submit(1)
    with pytest.raises(Conflict):
        rename(editor, "Too late")
    editor.resolve("mine")
    assert (bench.jobs.load(1), editor.job, editor.editable) == (measured_job(), measured_job(), False)
    assert bench.history.of_job(1)[0].changes[0].old == "Too late"


def test_a_dropped_connection_loses_nothing_even_over_a_restart(server, template, tmp_path):
    from laboratory.storage.location import connect_folder
    from tests.laboratory.offices import create_office

    url = server.new_database(template(create_office))
    name = make_url(url).database
    connect_folder(tmp_path, url)
    with open_laboratory(tmp_path) as lab:
        bench = as_(lab, "technician")
        editor = bench.jobs.edit(bench.jobs.intake().id)
        server.run(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        server.run(f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'")
        for ohm in (25, 26):
            with raises("offline"):
                add(editor, ohm, sources=[SOURCE])
    server.run(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    with open_laboratory(tmp_path) as lab:
        bench = as_(lab, "technician")
        editor = bench.jobs.edit(1)
        assert editor.pending
        editor.flush()
        assert bench.jobs.load(1).readings == (reading(25), reading(26))
        assert [bench.archive.file(each.digest) for each in bench.jobs.sources(1)] == [SOURCE.content]
        assert not bench.jobs.edit(1).pending


def test_a_save_that_was_stored_but_never_acknowledged_is_no_conflict(bench, monkeypatch):
    editor = bench.jobs.edit(bench.jobs.intake().id)
    dialect = bench.session.store.engine.dialect

    def commit_unheard(connection):
        connection.commit()
        raise Problem("laboratory.offline", database="", detail="")

    with monkeypatch.context() as patch, raises("offline"):
        patch.setattr(dialect, "do_commit", commit_unheard)
        add(editor, 25)
    add(editor, 26)
    assert bench.jobs.load(1).readings == (reading(25), reading(26))


ITEMS = st.lists(st.fixed_dictionaries({"a": st.integers(0, 3)}), max_size=7)


@given(ITEMS, ITEMS)
def test_the_logged_changes_rebuild_the_new_list_from_the_old(old, new):
    rebuilt, changes = [dict(item) for item in old], differences(old, new)
    for change in reversed(changes):
        if change.key.endswith(".a"):
            rebuilt[int(change.key[:-2])]["a"] = change.new
        elif change.new is None:
            assert rebuilt.pop(int(change.key)) == change.old
    for change in changes:
        if change.old is None:
            rebuilt.insert(int(change.key), change.new)
    assert rebuilt == new


def test_readings_added_by_two_people_add_up_and_overlapping_edits_clash():
    a, b, c, d = ({"ohm": n} for n in range(4))
    assert merge([a], [a, b], [a, c], prefer_mine=True) == ([a, c, b], [])
    assert merge([a, b], [d, b], [a, b, c], prefer_mine=False) == ([d, b, c], [])
    assert merge([a], [a, b, c], [a, b], prefer_mine=False) == ([a, b, c], [])
    assert merge([a, b], [a, c], [a, d], prefer_mine=False) == ([a, d], [Clash("1", [c], [d])])
    assert merge([], ["tpw-sn"], ["tpw-zn"], prefer_mine=True) == (
        ["tpw-sn"],
        [Clash("0", ["tpw-sn"], ["tpw-zn"])],
    )


def test_a_job_copies_the_certificate_that_was_valid_on_its_date(bench):
    def resistor(year, ohm):
        dates = {"calibrated": datetime.date(year, 6, 1), "due": datetime.date(year + 1, 6, 1)}
        return Resistor.parse({"id": "RS", "certificate": str(year), "resistance_ohm": ohm, **dates})

    def on(job, date):
        return job.changed(conditions={"started": date})

    item = bench.equipment.add("resistor", resistor(2022, 25.2))
    bench.equipment.add_calibration(item.id, resistor(2020, 25.0))
    latest = bench.equipment.add_calibration(item.id, resistor(2024, 25.4))
    copies = [
        bench.equipment.copy(item.id, datetime.date(*day))
        for day in ((2019, 1, 1), (2022, 5, 31), (2022, 6, 1))
    ]
    assert [copy.certificate for copy in copies] == ["2020", "2020", "2022"]
    job_id = bench.jobs.intake(bench.jobs.refreshed(on(Job(resistor=copies[0]), "2025-01-01"))).id
    bench.equipment.correct(latest.id, resistor(2024, 25.5), "Misread")
    assert bench.jobs.load(job_id).resistor == resistor(2024, 25.4)
    assert bench.history.of_equipment(item.id)[0].changes == [Change("resistance_ohm.value", 25.4, 25.5)]
    assert bench.history.recent()[0].about == "RS"
    with raises("code_taken"):
        bench.equipment.add("cell", Cell(id=" RS "), "Sn")
    with raises("code_fixed"):
        bench.equipment.add_calibration(item.id, resistor(2025, 25.0).changed(id="OTHER"))


def test_due_dates_and_the_choice_of_equipment(bench):
    for days in (-1, 0, 30, 31, None):
        due = None if days is None else clock.today() + datetime.timedelta(days=days)
        bench.equipment.add("cell", Cell(id=f"Sn {days}", due=due), "Sn")
    assert [item.status for item in bench.equipment.all()] == [
        "overdue",
        "due-soon",
        "due-soon",
        "valid",
        "no-due-date",
    ]
    bench.equipment.retire(2, "Cracked")
    pressing = [item.code for item in bench.equipment.all() if item.status in ("overdue", "due-soon")]
    assert sorted(pressing) == ["Sn -1", "Sn 30"]
    job = bench.equipment.equip(Job(subranges=("tpw-sn",), cells={"In": Cell(id="chosen")}))
    assert {point: cell.id for point, cell in job.cells.items()} == {"Sn": "Sn 30", "In": "chosen"}


def test_stored_values_are_a_mapping_with_a_history(bench):
    mappings = bench.stored("import-mappings")
    mappings.update({"bridge": {"column": 1}, "other": [1, 2]})
    mappings["bridge"] = {"column": 2}
    assert bench.history.recent()[0].changes == [Change("column", 1, 2)]
    del mappings["other"]
    assert dict(bench.stored("import-mappings")) == {"bridge": {"column": 2}}
    assert dict(bench.stored("laboratory")) == {}
    assert audit(bench).findings == []


def test_edits_queued_while_one_is_being_sent_follow_it_with_their_own_reasons(bench, monkeypatch):
    editor = bench.jobs.edit(bench.jobs.intake().id)
    dialect, later = bench.session.store.engine.dialect, [26]

    def commit_slowly(connection):
        if later:
            editor.queue(editor.job.changed(readings=[*editor.job.readings, reading(later.pop())]), "Second")
        connection.commit()

    editor.queue(editor.job.changed(readings=[reading(25)]), "First")
    assert bench.jobs.edit(1).job.readings == (reading(25),)
    monkeypatch.setattr(dialect, "do_commit", commit_slowly)
    editor.flush()
    assert bench.jobs.load(1).readings == (reading(25), reading(26))
    assert [event.reason for event in bench.history.of_job(1)[:2]] == ["Second", "First"]
    assert not editor.pending and not list((bench.folder / "outbox").iterdir())


@pytest.mark.parametrize("folders", [["unsent"], ["waiting"], ["unsent", "waiting"]])
def test_what_the_first_release_left_in_either_queue_is_sent(local_office, folders):
    bench = as_(local_office, "technician")
    job = bench.jobs.load(bench.jobs.intake().id)
    for ohm, folder in enumerate(folders, 25):
        typed = job.changed(readings=[*job.readings, reading(ohm)])
        left = {"revision": int(folder == "unsent"), "base": job.as_data(), "data": typed.as_data()}
        left |= {"reasons": [folder], "sources": [[f"{folder}.csv", "MjU="]], "in_doubt": None, "format": 1}
        (bench.folder / folder).mkdir()
        name = f"{bench.session.identity}-job-1-person-{bench.person.id}.json"
        (bench.folder / folder / name).write_text(json.dumps(left))
        job = typed
    bench.jobs.edit(1)  # opening it twice doubles nothing
    bench.jobs.edit(1).flush()
    assert bench.jobs.load(1) == job
    assert [each.name for each in bench.jobs.sources(1)] == [f"{folder}.csv" for folder in folders]
    assert bench.history.of_job(1)[0].reason == "; ".join(folders)
    assert not list(bench.folder.glob("*/*-job-1-*.json"))

"""Tests that take `office` or `stocked` run on both databases, each on a fresh one."""

import os
import secrets
import shutil
from functools import cache
from unittest.mock import patch

import pytest
from sqlalchemy import NullPool, create_engine, make_url

from laboratory.laboratory import open_laboratory
from laboratory.server import move
from laboratory.storage import evidence, location
from tests.laboratories import copy_of, original, quick_passwords, without_a_place
from tests.laboratory.offices import as_, create_office, create_stocked
from tests.support import require


class Server:
    def __init__(self, url):
        self.url = make_url(url)
        driver = self.url.set(drivername="postgresql+psycopg")
        self._engine = create_engine(driver, isolation_level="AUTOCOMMIT", poolclass=NullPool)
        self.made = []

    def run(self, statement):
        with self._engine.connect() as connection:
            connection.exec_driver_sql(statement)

    def new_database(self, template="template0"):
        name = f"sprtcal_test_{secrets.token_hex(6)}"
        self.run(f"CREATE DATABASE {name} TEMPLATE {template}")
        self.made.append(name)
        return self.url.set(database=name).render_as_string(hide_password=False)


@pytest.fixture(scope="session")
def session_server():
    require(os.environ.get("SPRTCAL_TEST_POSTGRESQL"), "a PostgreSQL server in SPRTCAL_TEST_POSTGRESQL")
    server = Server(os.environ["SPRTCAL_TEST_POSTGRESQL"])
    yield server
    for name in server.made:
        server.run(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def server(session_server, monkeypatch):
    monkeypatch.setenv("SPRTCAL_DATABASE_PASSWORD", session_server.url.password or "")
    return session_server


@pytest.fixture(scope="session")
def template(session_server, tmp_path_factory):
    @cache
    def on_server(create):
        url = session_server.new_database()
        with (
            without_a_place(),
            patch("laboratory.server.record_places"),
            copy_of(create, tmp_path_factory.mktemp("template")) as lab,
        ):
            move(as_(lab, "administrator"), url)
        return make_url(url).database

    return on_server


@pytest.fixture(params=["sqlite", "postgresql"])
def fresh_folder(request, tmp_path_factory):
    """Makes a folder with a new copy of a laboratory, on this test's kind of database."""
    server = request.getfixturevalue("server") if request.param == "postgresql" else None

    def make(create):
        folder = tmp_path_factory.mktemp("laboratory")
        if server:
            location.connect_folder(folder, server.new_database(request.getfixturevalue("template")(create)))
            shutil.copy(original(create) / evidence.FILE, folder)
        else:
            shutil.copytree(original(create), folder, dirs_exist_ok=True)
        return folder

    return make


@pytest.fixture
def office(fresh_folder):
    with open_laboratory(fresh_folder(create_office)) as lab:
        yield as_(lab, "administrator")


@pytest.fixture
def stocked(fresh_folder):
    with open_laboratory(fresh_folder(create_stocked)) as lab:
        yield as_(lab, "administrator")


@pytest.fixture
def local_office(tmp_path):
    """On SQLite alone, for what does not depend on the database and is slow."""
    with copy_of(create_office, tmp_path / "office") as lab:
        yield as_(lab, "administrator")


@pytest.fixture
def local_stocked(tmp_path):
    with copy_of(create_stocked, tmp_path / "stocked") as lab:
        yield as_(lab, "administrator")


@cache
def _remembering(function):
    return cache(function)


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    """Many tests look at the same two PDFs and open the same two keys. These functions are pure."""
    import reports.documents
    import reports.signing.inspection
    import reports.signing.keys

    pure = {
        reports.signing.inspection: "inspect",
        reports.documents: "read_attachments",
        reports.signing.keys: "open_key",
    }
    for module, name in pure.items():
        monkeypatch.setattr(module, name, _remembering(getattr(module, name)))
    with quick_passwords():
        yield

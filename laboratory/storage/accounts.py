"""On PostgreSQL: an owner that nobody signs in as, and a working account that can only add to the log."""

from sqlalchemy import Connection, inspect, text

from engine.problems import Problem

_READ_ONLY, _ADD_ONLY = ("alembic_version",), ("log",)
# The owner of a table, its schema or its database can drop it. Whoever creates roles can become that owner.
_CAN_CHANGE_LOG = """
    SELECT has_table_privilege(r.oid, t.oid, 'DELETE, TRUNCATE')
        OR has_any_column_privilege(r.oid, t.oid, 'UPDATE')
        OR r.rolcreaterole OR pg_has_role(r.oid, t.relowner, 'MEMBER')
        OR pg_has_role(r.oid, s.nspowner, 'MEMBER') OR pg_has_role(r.oid, d.datdba, 'MEMBER')
    FROM pg_roles r, pg_database d, pg_class t JOIN pg_namespace s ON s.oid = t.relnamespace
    WHERE r.rolname = COALESCE(:account, current_user)
        AND d.datname = current_database() AND t.oid = 'log'::regclass
"""


def can_change_log(connection: Connection, account: str | None = None) -> bool:
    """Whether an account, by default the connection's own, could change or delete lines of the log."""
    return bool(connection.scalar(text(_CAN_CHANGE_LOG), {"account": account}))


def owns_tables(connection: Connection) -> bool:
    """Whether the connection's account may change the tables, as a migration does."""
    query = "SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = 'log'::regclass"
    return bool(connection.scalar(text(query)))


def _exists(connection: Connection, role: str) -> bool:
    return connection.scalar(text("SELECT 1 FROM pg_roles WHERE rolname = :role"), {"role": role}) is not None


def _run(connection: Connection, statement: str, *names: str, secret: str = "") -> None:
    """Names and passwords cannot be parameters of these statements, so the driver quotes them."""
    from psycopg import sql

    driver = connection.connection.driver_connection
    values = [*map(sql.Identifier, names), *([sql.Literal(secret)] if secret else [])]
    composed = sql.SQL(statement).format(*values).as_string(driver)
    connection.exec_driver_sql(composed, execution_options={"no_parameters": True})


def _create_account(connection: Connection, account: str, password: str) -> None:
    if not password:
        raise Problem("laboratory.account_password_needed", account=account)
    driver = connection.connection.driver_connection
    assert driver
    # Hashed here, so that the password cannot reach the server's own log.
    hashed = driver.pgconn.encrypt_password(password.encode(), account.encode(), b"scram-sha-256").decode()
    _run(connection, "CREATE ROLE {} LOGIN PASSWORD {}", account, secret=hashed)


def separate_accounts(connection: Connection, account: str, password: str) -> str:
    """Give the database to an owner, whose name this returns, and leave `account` only what work needs.

    The connection is that of an administrator of the server. `password` is for an account that is new.
    """
    database, schema = connection.execute(text("SELECT current_database(), current_schema()")).one()
    owner = f"{database[:50]}_owner"
    if not _exists(connection, owner):
        _run(connection, "CREATE ROLE {} NOLOGIN", owner)
    if not _exists(connection, account):
        _create_account(connection, account, password)
    _run(connection, "ALTER DATABASE {} OWNER TO {}", database, owner)
    _run(connection, "ALTER SCHEMA {} OWNER TO {}", schema, owner)
    _run(connection, "REVOKE CREATE ON SCHEMA {} FROM PUBLIC, {}", schema, account)
    _run(connection, "GRANT CONNECT ON DATABASE {} TO {}", database, account)
    _run(connection, "GRANT USAGE ON SCHEMA {} TO {}", schema, account)
    for table in inspect(connection).get_table_names():
        rights = (
            "SELECT"
            if table in _READ_ONLY
            else "SELECT, INSERT"
            if table in _ADD_ONLY
            else "SELECT, INSERT, UPDATE"
        )
        _run(connection, "ALTER TABLE {} OWNER TO {}", table, owner)
        _run(connection, "REVOKE ALL ON {} FROM PUBLIC, {}", table, account)
        _run(connection, f"GRANT {rights} ON {{}} TO {{}}", table, account)
    if can_change_log(connection, account):
        raise Problem("laboratory.account_too_powerful", account=account)
    return owner

"""Alembic runs this file. `laboratory.storage.schema.upgrade` supplies the connection."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()

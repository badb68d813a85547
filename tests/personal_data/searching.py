"""Searching every file and table for some texts, with no help from the code that erases."""

import gzip
import sqlite3
import subprocess
import sys
from contextlib import closing
from io import BytesIO
from zipfile import ZipFile, is_zipfile

import sqlalchemy as sa
from pypdf import PdfReader

_PRINT_FILE = "import sys; sys.stdout.buffer.write(open(sys.argv[1], 'rb').read())"


def texts_in(name, data):
    """Everything that the bytes may say, however they are packed."""
    yield name, name + data.decode("utf-8", "ignore") + data.decode("cp1252", "ignore")
    yield name, data.replace(b"\0", b"").decode("cp1252", "ignore")
    if data.startswith(b"%PDF"):
        reader = PdfReader(BytesIO(data))
        pages = " ".join(page.extract_text() for page in reader.pages)
        yield name, f"{pages} {reader.metadata} {reader.outline}"
    elif data.startswith(b"\x1f\x8b"):
        yield from texts_in(name, gzip.decompress(data))
    elif is_zipfile(BytesIO(data)):
        with ZipFile(BytesIO(data)) as archive:
            for member in archive.namelist():
                yield from texts_in(f"{name}!{member}", archive.read(member))


def _database_texts(url):
    engine = sa.create_engine(sa.make_url(url).set(drivername="postgresql+psycopg"))
    with engine.connect() as connection:
        inspector = sa.inspect(connection)
        for schema in set(inspector.get_schema_names()) - {"information_schema"}:
            for table in inspector.get_table_names(schema):
                rows = connection.exec_driver_sql(f"SELECT * FROM {schema}.{table}").all()
                yield table, repr(rows)
    engine.dispose()


def places_naming(folder, wanted, database_url=None):
    """The names of the files and tables that hold any of these texts."""
    found = list(_database_texts(database_url)) if database_url else []
    for path in (path for path in folder.rglob("*") if path.is_file()):
        if path.suffix == ".sqlite":
            with closing(sqlite3.connect(path)) as connection:
                for (table,) in connection.execute("SELECT tbl_name FROM sqlite_master").fetchall():
                    rows = connection.execute(f"SELECT * FROM {table}").fetchall()
                    found.append((table, repr(rows)))
        if not path.name.endswith("-shm"):
            found += texts_in(path.relative_to(folder).as_posix(), _bytes_of(path))
    return {name for name, text in found if any(w.lower() in text.lower() for w in wanted)}


def _bytes_of(path):
    """Closing a database's file would drop the locks that this process holds on it."""
    if ".sqlite" in path.name:
        command = [sys.executable, "-Sc", _PRINT_FILE, str(path)]
        return subprocess.run(command, capture_output=True, check=False).stdout
    return path.read_bytes()

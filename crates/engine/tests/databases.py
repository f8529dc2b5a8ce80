"""Runs SQL scripts as they stand on a database of its own, for the tests of the dialects.

Usage: databases.py DuckDB|PostgreSQL|Spark|SQLite < CASES

CASES is a JSON list, and a case is a list of scripts. For each case, one line of JSON is printed: the
rows of match_nodes and match_edges, or the error as a string. A case with no scripts restarts Spark.
A script that is one word names the table to print instead. One that begins with GO_ON is run as a shell runs it
by default, past any error.
"""

import glob
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

GO_ON = "-- go on\n"

# Runs a script, and gives the rows of a table.
Database = tuple[Callable[[str], Any], Callable[[str], list[Any]]]


def like_a_shell(execute: Callable[[str], Any]) -> Callable[[str], None]:
    def run(script: str) -> None:
        if not script.startswith(GO_ON):
            execute(script)
            return
        errors, pending = [], ""
        for piece in script.split(";"):
            pending += piece + ";"
            if sqlite3.complete_statement(pending):
                try:
                    execute(pending)
                except Exception as error:  # noqa: BLE001 (Each database has errors of its own.)
                    errors.append(str(error))
                pending = ""
        if errors:
            raise RuntimeError("\n".join(errors))

    return run


@contextmanager
def duckdb(folder: str) -> Iterator[Database]:
    from duckdb import connect

    with connect(f"{folder}/graph.duckdb") as database:
        yield like_a_shell(database.execute), lambda table: database.execute(f"FROM {table}").fetchall()


@contextmanager
def sqlite(folder: str) -> Iterator[Database]:
    database = sqlite3.connect(f"{folder}/graph.sqlite", isolation_level=None)
    database.execute("PRAGMA synchronous = OFF")

    def run(script: str) -> None:
        # `executescript` would commit before each statement.
        like_a_shell(database.execute if script.startswith(GO_ON) else database.executescript)(script)

    yield run, lambda table: database.execute(f"SELECT * FROM {table}").fetchall()
    database.close()


@contextmanager
def postgresql(folder: str) -> Iterator[Database]:
    """A server on a socket in `folder` alone. Its collation is English, which does not order by code point."""
    path = os.pathsep.join([*sorted(glob.glob("/usr/lib/postgresql/*/bin"), reverse=True), os.environ["PATH"]])
    # The server refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    if user:
        shutil.chown(folder, user)

    def run(program: str, *arguments: str, script: str = "") -> str:
        command = [shutil.which(program, path=path) or program, *arguments]
        done = subprocess.run(
            command, input=script, capture_output=True, encoding="utf-8", user=user, cwd=folder, check=False
        )
        if done.returncode or "ERROR:" in done.stderr:
            raise RuntimeError(done.stderr)
        return done.stdout

    def psql(script: str) -> str:
        # With a savepoint before each statement, even a transaction goes on.
        stop = "-vON_ERROR_ROLLBACK=on" if script.startswith(GO_ON) else "-vON_ERROR_STOP=1"
        return run("psql", "-XqAt", stop, "-h", folder, "-p5432", "-Utest", "postgres", script=script)

    def rows(table: str) -> list[Any]:
        return [list(json.loads(row).values()) for row in psql(f"SELECT to_json(t) FROM {table} t").split("\n")[:-1]]

    run("initdb", "-N", "-Utest", "-EUTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en", "data")
    run("pg_ctl", "start", "-Ddata", "-llog", "-o", f"-F -h '' -p 5432 -k '{folder}'")
    try:
        yield psql, rows
    finally:
        run("pg_ctl", "stop", "-Ddata", "-mimmediate")


@contextmanager
def spark(folder: str) -> Iterator[Database]:
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    from pyspark.sql import SparkSession

    settings = {
        "spark.master": "local[2]",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.memory": os.environ.get("SPARK_DRIVER_MEMORY", "1g"),
        "spark.log.level": "OFF",
        "spark.sql.warehouse.dir": folder,
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.timeType.enabled": "true",
    }
    session = SparkSession.builder.config(map=settings).getOrCreate()
    try:
        yield session.sql, lambda table: session.table(table).collect()
    finally:
        session.stop()


def main() -> None:
    start = {"DuckDB": duckdb, "PostgreSQL": postgresql, "Spark": spark, "SQLite": sqlite}[sys.argv[1]]
    cases = iter(json.loads(sys.stdin.buffer.read()))
    # A socket needs a short path, which the server's user can reach.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        is_restarting = True
        while is_restarting:
            is_restarting = False
            with start(folder) as (run, rows):
                for scripts in cases:
                    if not scripts:
                        is_restarting = True
                        break
                    try:
                        tables = [script for script in scripts if script.isidentifier()]
                        for script in scripts:
                            if script not in tables:
                                run(script)
                        found = [row for table in tables or ["match_nodes", "match_edges"] for row in rows(table)]
                        print(json.dumps([[str(cell) for cell in row] for row in found]))
                    except Exception as error:  # noqa: BLE001 (Each database has errors of its own.)
                        print(json.dumps(str(error)))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Runs a script from `subsume sql` on DuckDB, and prints the rows of any SELECT as JSON lines.

Usage: run-sql.py [DATABASE] < SCRIPT
"""

import json
import sys
from collections.abc import Iterable, Iterator

import duckdb


def statements(lines: Iterable[str]) -> Iterator[str]:
    """Each statement, with the comments before it. A statement ends where a line ends in `;`."""
    pending = ""
    for line in lines:
        pending += line
        if line.rstrip().endswith(";"):
            yield pending
            pending = ""
    if pending.strip():
        yield pending


def run(database: duckdb.DuckDBPyConnection, lines: Iterable[str]) -> None:
    loop: list[str] = []
    for statement in statements(lines):
        own_lines = statement.split("\n")
        if "-- until this stays the same" in own_lines:
            size = None
            while size != (size := database.execute(statement).fetchall()):
                database.execute("".join(loop))
            loop = []
        elif loop or "-- repeat" in own_lines:
            loop.append(statement)
        else:
            for parsed in database.extract_statements(statement):
                rows = database.execute(parsed).fetchall()
                if parsed.type == duckdb.StatementType.SELECT:
                    sys.stdout.writelines(json.dumps(row, default=str) + "\n" for row in rows)


if __name__ == "__main__":
    sys.stdin.reconfigure(encoding="utf-8")
    try:
        run(duckdb.connect(sys.argv[1] if len(sys.argv) > 1 else ":memory:"), sys.stdin)
    except duckdb.Error as error:
        sys.exit(f"error: {error}")

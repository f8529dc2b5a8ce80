"""Runs queries on a graph in Ladybug, and prints the node ids in each column of each result, as JSON.

Standard input is the JSON [[[id, label, attributes]], [[source, label, target]], [query]].
"""

import json
import sys
from datetime import date

import ladybug

COLUMNS = "x INT64, t STRING, d DATE, f BOOL"
Node = tuple[str, str, dict[str, object]]
Edge = tuple[str, str, str]


def load(connection: ladybug.Connection, nodes: list[Node], edges: list[Edge]) -> None:
    """Values go in as parameters, so that loading shares no quoting with the writer."""
    for label in "AB":
        connection.execute(f"CREATE NODE TABLE {label} (id STRING PRIMARY KEY, {COLUMNS})")
    for label in "rs":
        connection.execute(f"CREATE REL TABLE {label} (FROM A TO A, FROM A TO B, FROM B TO A, FROM B TO B)")
    for name, label, attributes in nodes:
        values = {"id": name, **attributes}
        if "d" in values:
            values["d"] = date.fromisoformat(str(values["d"]))
        connection.execute(f"CREATE (:{label} {{{', '.join(f'{key}: ${key}' for key in values)}}})", values)
    labels = {name: label for name, label, _ in nodes}
    for source, label, target in edges:
        ends = f"(a:{labels[source]} {{id: '{source}'}}), (b:{labels[target]} {{id: '{target}'}})"
        connection.execute(f"MATCH {ends} CREATE (a)-[:{label}]->(b)")


def columns(connection: ladybug.Connection, query: str) -> list[list[str]]:
    try:
        result = connection.execute(query)
    except RuntimeError as error:
        return [[f"error: {error}"]]
    rows = result.get_all()
    return [sorted({row[column]["id"] for row in rows}) for column in range(len(result.get_column_names()))]


if __name__ == "__main__":
    graph_nodes, graph_edges, queries = json.load(sys.stdin.buffer)
    database = ladybug.Database(":memory:", buffer_pool_size=1 << 29, max_db_size=1 << 30, max_num_threads=1)
    session = ladybug.Connection(database)
    load(session, graph_nodes, graph_edges)
    json.dump([columns(session, query) for query in queries], sys.stdout)

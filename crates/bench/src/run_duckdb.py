"""Loads nodes.csv and edges.csv, runs the script on standard input five times, and prints the least time in
milliseconds and the number of rows of the result."""

import json
import sys
import timeit

import duckdb

script = sys.stdin.buffer.read().decode()
database = duckdb.connect()
database.execute("CREATE TABLE nodes AS FROM 'nodes.csv'; CREATE TABLE edges AS FROM 'edges.csv'")
seconds = min(timeit.repeat(lambda: database.execute(script), number=1, repeat=5))
[(rows,)] = database.execute("SELECT (SELECT COUNT(*) FROM match_nodes) + (SELECT COUNT(*) FROM match_edges)").fetchall()
print(json.dumps([seconds * 1e3, rows]))

"""Loads a CSV into a database file, then counts each column's nulls and values."""

from time import perf_counter

from duckdb_database import connect, count
from job import read_request, tell

request = read_request()
columns = {f"column{position}": "VARCHAR" for position in range(request["width"])}

start = perf_counter()
database = connect(request)
[(rows,)] = database.execute(
    """CREATE TABLE data AS FROM read_csv(?, delim = ?, columns = ?, header = true,
       quote = '"', escape = '"', auto_detect = false, ignore_errors = true)""",
    [request["path"], request["delimiter"], columns],
).fetchall()
database.execute("CHECKPOINT")
tell(loadSeconds=perf_counter() - start, rows=rows)

counts = [count(database, column) for column in columns]
tell(totalSeconds=perf_counter() - start, columns=counts)

"""Counts each column's nulls and distinct values in one pass over a CSV."""

from time import perf_counter

import polars as pl
from job import read_request, tell

request = read_request()
names = [f"column{position}" for position in range(request["width"])]

start = perf_counter()
table = pl.scan_csv(
    request["path"],
    separator=request["delimiter"],
    new_columns=names,
    infer_schema=False,
    truncate_ragged_lines=True,
    encoding="utf8-lossy",
    glob=False,
)
query = table.select(
    pl.len().alias("rows"),
    pl.all().null_count().name.suffix(" missing"),
    pl.all().drop_nulls().n_unique().name.suffix(" distinct"),
)
counts = query.collect(engine="streaming").row(0, named=True)
tell(
    totalSeconds=perf_counter() - start,
    rows=counts["rows"],
    columns=[
        {"missing": counts[f"{name} missing"], "distinct": counts[f"{name} distinct"]}
        for name in names
    ],
)

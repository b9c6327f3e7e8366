import duckdb
from job import Request

# DuckDB spills to disk at its own limit, which does not cover all that it allocates.
MEMORY_SHARE = 0.75


def connect(request: Request) -> duckdb.DuckDBPyConnection:
    settings = {
        "threads": request["threads"],
        "memory_limit": f"{int(MEMORY_SHARE * request['memoryBytes'])}B",
        "preserve_insertion_order": False,
        "autoinstall_known_extensions": False,
    }
    database = duckdb.connect(request["database"], config=settings)
    database.execute("SET enable_progress_bar = false")
    return database


def count(database: duckdb.DuckDBPyConnection, value: str) -> dict[str, int]:
    """Counts one column at a time, so that only one set of values is in memory."""
    [(missing, distinct)] = database.execute(
        "SELECT count(*) - count(value), count(DISTINCT value) "
        f"FROM (SELECT {value} AS value FROM data)"
    ).fetchall()
    return {"missing": missing, "distinct": distinct}

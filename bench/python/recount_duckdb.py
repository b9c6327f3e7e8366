"""Counts loaded columns by Riparian's rules, to check its profile. It is not timed."""

from duckdb_database import connect, count
from job import read_request, tell


def cleaned(position: int, missing_words: list[str]) -> str:
    trimmed = f"trim(column{position}, ' ' || chr(9))"
    words = ", ".join("'" + word.replace("'", "''") + "'" for word in missing_words)
    return f"CASE WHEN {trimmed} NOT IN ({words}) THEN {trimmed} END"


request = read_request()
database = connect(request)
values = [
    cleaned(column["position"], ["", *column["missingWords"]])
    for column in request["columns"]
]
tell(columns=[count(database, value) for value in values])

"""Times scikit-learn's forest alone, on one thread and on encoded rows."""

import timeit
from pathlib import Path

from encoder import read_columns
from job import read_request, tell
from scikit_learn_model import load_model, predict

request = read_request()
encoder, forest = load_model(Path(request["folder"]), threads=1)
table = read_columns(request["test"], encoder.columns).head(request["mostRows"])
features = encoder.features(table)
times = timeit.repeat(
    lambda: predict(forest, features), repeat=request["passes"], number=1
)
tell(rows=len(features), seconds=min(times))

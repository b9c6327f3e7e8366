"""Does with scikit-learn's forest what Riparian's `predict` does."""

from pathlib import Path

import polars as pl
from encoder import read_columns
from job import read_request, tell
from scikit_learn_model import load_model, predict

request = read_request()
encoder, forest = load_model(Path(request["folder"]), request["threads"])
features = encoder.features(read_columns(request["test"], encoder.columns))
classes, confidences = predict(forest, features)
predictions = {"prediction": encoder.labels.gather(classes), "confidence": confidences}
pl.DataFrame(predictions).write_csv(request["out"], float_precision=4)
tell(rows=len(features))

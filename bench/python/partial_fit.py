"""Runs one of scikit-learn's incremental learners on the rows that encode-stream.ts wrote."""

import json
from pathlib import Path

import numpy as np
from job import read_request, tell
from numpy.typing import NDArray
from scipy import sparse
from sklearn.cluster import MiniBatchKMeans
from sklearn.linear_model import SGDClassifier
from sklearn.naive_bayes import MultinomialNB

Codes = NDArray[np.integer]

BINS = 32
OTHER_CODE = 1
K_MEANS_STEP_ROWS = 1024

request = read_request()
folder, batch_rows = Path(request["folder"]), request["batchRows"]
layout = json.loads((folder / "features.json").read_text())
features = layout["features"]
table = np.fromfile(folder / "rows.bin", np.uint16).reshape(-1, len(features) + 1)
labels = table[:, -1]


def one_hot(codes: Codes) -> sparse.csr_matrix:
    rows = len(codes)
    return sparse.csr_matrix((np.ones(rows), codes, np.arange(rows + 1)))


def in_bins(codes: Codes) -> Codes:
    """A number with many values, in bins of equally many rows. Missing stays apart."""
    if codes.max() <= BINS:
        return codes
    cuts = np.unique(np.append(np.quantile(codes, np.arange(1, BINS) / BINS), 0))
    return np.searchsorted(cuts, codes)


def matrix(bins: bool, amounts: bool, most_axes: int = 2**16) -> sparse.csr_matrix:
    blocks = []
    for codes, feature in zip(table.T.astype(np.int32), features, strict=True):
        if feature["standardised"] is None:
            blocks.append(one_hot(np.where(codes < most_axes, codes, OTHER_CODE)))
            continue
        if bins:
            blocks.append(one_hot(in_bins(codes)))
        if amounts:
            values = np.array(feature["standardised"])[codes]
            blocks.append(sparse.csr_matrix(values[:, None]))
    return sparse.hstack(blocks, format="csr")


def accuracy(model: MultinomialNB | SGDClassifier, rows: sparse.csr_matrix) -> float:
    correct, classes = 0, np.unique(labels)
    for start in range(0, len(labels), batch_rows):
        batch = slice(start, start + batch_rows)
        if start > 0:
            correct += int((model.predict(rows[batch]) == labels[batch]).sum())
        model.partial_fit(rows[batch], labels[batch], classes=classes)
    return float(correct / (len(labels) - batch_rows))


def inertia(step_rows: int, rows: sparse.csr_matrix) -> float:
    model = MiniBatchKMeans(layout["k"], random_state=1)
    for start in range(0, len(labels), step_rows):
        model.partial_fit(rows[start : start + step_rows])
    return float(-model.score(rows) / len(labels))


def linear(**settings: object) -> SGDClassifier:
    return SGDClassifier(random_state=1, n_jobs=request["threads"], **settings)


def try_settings(learner: str) -> dict[str, float]:
    """The default comes first."""
    if learner == "k-means":
        rows = matrix(bins=False, amounts=True, most_axes=layout["mostAxes"])
        steps = dict.fromkeys([batch_rows, min(batch_rows, K_MEANS_STEP_ROWS)])
        return {f"steps of {step} rows": inertia(step, rows) for step in steps}
    if learner == "naive-bayes":
        rows = matrix(bins=True, amounts=False)
        return {
            f"alpha={alpha}": accuracy(MultinomialNB(alpha=alpha), rows)
            for alpha in (1, 0.1)
        }
    rows = matrix(bins=True, amounts=True)
    if learner == "sgd":
        models = {
            "default": linear(),
            "log loss": linear(loss="log_loss"),
            "log loss, constant rate 0.01": linear(
                loss="log_loss", alpha=1e-6, learning_rate="constant", eta0=0.01
            ),
        }
    else:
        models = {
            f"C={step}": linear(penalty=None, learning_rate="pa1", eta0=step)
            for step in (1, 0.01)
        }
    return {name: accuracy(model, rows) for name, model in models.items()}


scores = try_settings(request["learner"])
choose = min if request["learner"] == "k-means" else max
best = choose(scores, key=lambda name: scores[name])
tell(asItComes=next(iter(scores.values())), best=scores[best], bestSetting=best)

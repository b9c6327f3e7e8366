"""A peer's metrics, defined as Riparian's are."""

from collections.abc import Callable, Iterator

import numpy as np
from encoder import UNSEEN_LABEL, Examples, Matrix
from numpy.typing import NDArray

# With two classes it may give only the second's probability.
Predictor = Callable[[Matrix], Matrix]

# As in Riparian's log loss.
LEAST_PROBABILITY = 1e-15
# Rows times classes, so that testing adds little to a peer's peak memory.
BATCH_CELLS = 10_000_000


def batches(rows: int, size: int) -> Iterator[slice]:
    return (slice(start, start + size) for start in range(0, rows, size))


def area_under_curve(scores: Matrix, is_positive: NDArray[np.bool_]) -> float:
    """The share of pairs in which the positive row scores higher. A tie is half."""
    negatives, positives = np.sort(scores[~is_positive]), scores[is_positive]
    below = np.searchsorted(negatives, positives, "left").sum()
    not_above = np.searchsorted(negatives, positives, "right").sum()
    return float((below + not_above) / 2 / len(negatives) / len(positives))


def evaluate(predict: Predictor, test: Examples) -> dict[str, float]:
    rows = len(test.labels)
    correct, loss = 0, 0.0
    of_last_class = np.empty(rows, np.float32)
    for batch in batches(rows, BATCH_CELLS // test.classes):
        labels = test.labels[batch]
        probabilities = predict(test.features[batch])
        if probabilities.ndim == 1:
            probabilities = np.column_stack([1 - probabilities, probabilities])
        correct += int((probabilities.argmax(axis=1) == labels).sum())
        of_truth = probabilities[np.arange(len(labels)), labels].astype(np.float64)
        of_truth[labels == UNSEEN_LABEL] = 0
        loss -= float(np.log(np.maximum(of_truth, LEAST_PROBABILITY)).sum())
        of_last_class[batch] = probabilities[:, -1]
    metrics = {"testRows": rows, "accuracy": correct / rows, "logLoss": loss / rows}
    if test.classes == 2 and {0, 1} <= set(test.labels):
        metrics["auc"] = area_under_curve(of_last_class, test.labels == 1)
    return metrics

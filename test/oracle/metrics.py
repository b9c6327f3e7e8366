"""Print synthetic predictions, with scikit-learn's metrics for them, as JSON.

python test/oracle/metrics.py > test/fixtures/scikit-learn-metrics.json
"""

import json
import random
import sys
from collections.abc import Callable
from dataclasses import asdict, dataclass

from sklearn import calibration, metrics

SMALLEST_PROBABILITY = 1e-15
# Fewer than a double holds, so that the output is the same on every processor.
DIGITS = 10


@dataclass
class Case:
    name: str
    labels: list[str]
    actual: list[str]
    probabilities: list[list[float]]

    def predicted(self) -> list[str]:
        return [self.labels[row.index(max(row))] for row in self.probabilities]


def two_classes(name: str, draw_score: Callable[[random.Random], float]) -> Case:
    generator = random.Random(name)
    scores = sorted(draw_score(generator) for _ in range(120))
    actual = [
        "yes" if generator.random() < 0.1 + 0.7 * rank / len(scores) else "no"
        for rank in range(len(scores))
    ]
    return Case(name, ["no", "yes"], actual, [[1 - score, score] for score in scores])


def near_an_end(generator: random.Random) -> float:
    distance = generator.randrange(40) / 2**44
    return generator.choice([distance, 1 - distance])


def many_classes(name: str, unseen: list[str]) -> Case:
    """Class e occurs but is never predicted, f is only predicted, and g is neither."""
    generator = random.Random(name)
    labels = list("abcdefg")
    actual = generator.choices([*"aaaabbbccde", *unseen], k=120)
    probabilities = []
    for truth in actual:
        votes = [0] * len(labels)
        for vote in generator.choices([*"abcdff", truth, truth], k=8):
            votes[labels.index(vote if vote in "abcdf" else "a")] += 1
        probabilities.append([count / 8 for count in votes])
    return Case(name, labels, actual, probabilities)


def log_loss(case: Case) -> float:
    """An unseen label is a class that was given no chance."""
    labels = sorted({*case.labels, *case.actual})
    chances = [dict(zip(case.labels, row, strict=True)) for row in case.probabilities]
    clipped = [
        [max(row.get(label, 0), SMALLEST_PROBABILITY) for label in labels]
        for row in chances
    ]
    return float(metrics.log_loss(case.actual, clipped, labels=labels))


def calibration_curve(case: Case) -> dict[str, list[float]]:
    """Of the second class if there are two, and otherwise of the predicted one."""
    binned = (
        [case.labels[1]] * len(case.actual)
        if len(case.labels) == 2
        else case.predicted()
    )
    rows = [
        (truth == label, row[case.labels.index(label)])
        for truth, label, row in zip(
            case.actual, binned, case.probabilities, strict=True
        )
        if truth in case.labels
    ]
    observed, probability = calibration.calibration_curve(
        [came_true for came_true, _ in rows], [chance for _, chance in rows], n_bins=10
    )
    return {
        "observed": observed.round(DIGITS).tolist(),
        "probability": probability.round(DIGITS).tolist(),
    }


def measure(case: Case) -> dict[str, object]:
    actual, predicted = case.actual, case.predicted()
    present = sorted({*actual, *predicted})
    figures = {
        "accuracy": metrics.accuracy_score(actual, predicted),
        "weightedF1": metrics.f1_score(actual, predicted, average="weighted"),
        "macroF1": metrics.f1_score(actual, predicted, average="macro"),
        "logLoss": log_loss(case),
        "baselineAccuracy": metrics.accuracy_score(
            actual, [case.labels[0]] * len(actual)
        ),
    }
    if len(case.labels) == 2:
        scores = [row[1] for row in case.probabilities]
        figures["auc"] = metrics.roc_auc_score(actual, scores)
    by_class = metrics.precision_recall_fscore_support(
        actual, predicted, labels=present, zero_division=0
    )
    return {
        "predicted": predicted,
        "figures": {name: round(value, DIGITS) for name, value in figures.items()},
        "present": present,
        "byClass": {
            name: values.round(DIGITS).tolist()
            for name, values in zip(
                ["precision", "recall", "f1", "support"], by_class, strict=True
            )
        },
        "calibration": calibration_curve(case),
        "matrix": metrics.confusion_matrix(actual, predicted, labels=present).tolist(),
    }


def main() -> None:
    cases = [
        two_classes("two classes", lambda generator: round(generator.random(), 6)),
        two_classes("tied scores", lambda generator: generator.randrange(9) / 8),
        two_classes("scores near 0 and 1", near_an_end),
        many_classes("many classes", unseen=[]),
        many_classes("unseen labels", unseen=["x", "y"]),
    ]
    lines = [json.dumps(asdict(case) | measure(case)) for case in cases]
    sys.stdout.write("[\n" + ",\n".join(lines) + "\n]\n")


if __name__ == "__main__":
    main()

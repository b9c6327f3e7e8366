"""Print a synthetic table, with scikit-learn's logistic regressions on it, as JSON.

python test/oracle/logistic.py > test/fixtures/scikit-learn-logistic.json
"""

import json
import math
import random
import sys
from statistics import fmean, pstdev

from sklearn.linear_model import LogisticRegression

ROWS = 300
CLASSES = 3
# Two categories, of which the second is noise, and a number from 1 up.
LEVELS = [6, 8]
VALUES = range(1, 6)
FIRST_LEVEL_CODE = 2
BIN_VALUE = 0.3
# Few, so that the output is the same on every processor.
DIGITS = 3
# Penalty, L1 ratio, class weights.
CASES = [
    (1.0, 0.0, "none"),
    (10.0, 0.0, "balanced"),
    (3.0, 0.5, "none"),
    (5.0, 1.0, "none"),
]


def draw_row(generator: random.Random) -> list[int]:
    """The three codes, then the class."""
    useful, noise = (generator.randrange(levels) for levels in LEVELS)
    value = generator.choice(VALUES)
    scores = [1.0, 2.0 * (useful % 2) - 1, 0.7 * (value - 4) + (useful == 2)]
    [label] = generator.choices(range(CLASSES), [math.exp(score) for score in scores])
    return [FIRST_LEVEL_CODE + useful, FIRST_LEVEL_CODE + noise, value, label]


def expand(row: list[int]) -> list[float]:
    """One-hot levels, the standardised number, and its bins."""
    value = row[len(LEVELS)]
    return [
        *(
            float(code == FIRST_LEVEL_CODE + level)
            for code, levels in zip(row, LEVELS, strict=False)
            for level in range(levels)
        ),
        (value - fmean(VALUES)) / pstdev(VALUES),
        *(BIN_VALUE * (value == other) for other in VALUES),
    ]


def fit(
    rows: list[list[int]], penalty: float, l1_ratio: float, weights: str
) -> dict[str, object]:
    features = [expand(row) for row in rows]
    model = LogisticRegression(
        C=1 / penalty,
        l1_ratio=l1_ratio,
        class_weight=None if weights == "none" else weights,
        solver="saga",
        tol=1e-10,
        max_iter=100_000,
        random_state=0,
    ).fit(features, [row[-1] for row in rows])
    return {
        "options": {"penalty": penalty, "l1Ratio": l1_ratio, "classWeights": weights},
        "levelWeights": (model.coef_.T[: sum(LEVELS)].round(DIGITS) + 0.0).tolist(),
        "probabilities": model.predict_proba(features[:40]).round(DIGITS).tolist(),
    }


def main() -> None:
    generator = random.Random(1)
    rows = [draw_row(generator) for _ in range(ROWS)]
    json.dump({"rows": rows, "cases": [fit(rows, *case) for case in CASES]}, sys.stdout)
    print()


main()

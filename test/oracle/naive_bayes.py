"""Print synthetic rows of codes, with scikit-learn's naive Bayes for them, as JSON.

python test/oracle/naive_bayes.py > test/fixtures/scikit-learn-naive-bayes.json

Riparian smooths each class in proportion to its rows. In scikit-learn's terms, that is
counting with balanced sample weights, and keeping the true prior.
"""

import json
import random
import sys

from sklearn.naive_bayes import CategoricalNB
from sklearn.utils.class_weight import compute_sample_weight

CODES = [4, 12, 60]
# Fewer than a double holds, so that the output is the same on every processor.
DIGITS = 10


def draw_row(generator: random.Random, label: int) -> list[int]:
    return [(label + int(generator.random() ** 2 * size)) % size for size in CODES]


def make_case(class_rows: list[int], smoothing: float) -> dict[str, object]:
    generator = random.Random(len(class_rows))
    labels = [label for label, rows in enumerate(class_rows) for _ in range(rows)]
    generator.shuffle(labels)
    rows = [draw_row(generator, label) for label in labels]
    fresh = [[generator.randrange(size) for size in CODES] for _ in range(20)]
    model = CategoricalNB(
        alpha=smoothing,
        class_prior=[count / len(labels) for count in class_rows],
        min_categories=CODES,
    )
    model.fit(rows, labels, sample_weight=compute_sample_weight("balanced", labels))
    return {
        "codes": CODES,
        "smoothing": smoothing,
        "rows": [[*row, label] for row, label in zip(rows, labels, strict=True)],
        "fresh": fresh,
        "probabilities": model.predict_proba(fresh).round(DIGITS).tolist(),
    }


def main() -> None:
    cases = [make_case([40, 40], 1), make_case([90, 30, 12, 5, 1], 0.3)]
    sys.stdout.write("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")


if __name__ == "__main__":
    main()

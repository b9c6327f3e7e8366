"""Print the accuracy of scikit-learn's naive Bayes on two streams of public data.

RIPARIAN_DATA=FOLDER python test/oracle/naive_bayes_stream.py

Each batch but the first is scored before it is learned from. The figures are the goals
of test/data/naive-bayes.data.ts, which uses the same columns and batches.
"""

import csv
import gzip
import os
from pathlib import Path

from sklearn.naive_bayes import CategoricalNB, GaussianNB
from sklearn.preprocessing import KBinsDiscretizer, OrdinalEncoder

FOLDER = Path(os.environ["RIPARIAN_DATA"])


def report(
    name: str,
    model: CategoricalNB | GaussianNB,
    rows: list[list[float]],
    labels: list[str],
    batch_rows: int,
) -> None:
    classes = sorted(set(labels))
    right = 0.0
    for start in range(0, len(rows), batch_rows):
        batch = rows[start : start + batch_rows]
        actual = labels[start : start + batch_rows]
        if start > 0:
            right += model.score(batch, actual) * len(batch)
        model.partial_fit(batch, actual, classes=classes)
    print(f"{name}, {type(model).__name__}: {right / (len(rows) - batch_rows):.4f}")


def electricity() -> None:
    with open(FOLDER / "other/electricity.csv") as file:
        table = list(csv.reader(file))[1:]
    rows = [[float(cell) for cell in row[:-1]] for row in table]
    labels = [row[-1] for row in table]
    report("electricity", GaussianNB(), rows, labels, 1000)
    for bins in (8, 64):
        binned = KBinsDiscretizer(bins, encode="ordinal").fit_transform(rows)
        model = CategoricalNB(min_categories=bins)
        report(f"electricity in {bins} bins", model, binned, labels, 1000)


def crime() -> None:
    with gzip.open(FOLDER / "sf-crime/train.csv.gz", "rt") as file:
        table = list(csv.DictReader(file))
    encoder = OrdinalEncoder()
    rows = encoder.fit_transform(
        [
            [row["Dates"][11:13], row["DayOfWeek"], row["PdDistrict"], row["Address"]]
            for row in table
        ]
    )
    labels = [row["Category"] for row in table]
    model = CategoricalNB(min_categories=[len(each) for each in encoder.categories_])
    report("SF crime", model, rows, labels, 50_000)


if __name__ == "__main__":
    electricity()
    crime()

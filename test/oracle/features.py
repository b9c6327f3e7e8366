"""Print a synthetic table, with what scikit-learn and SciPy make of its columns, as JSON.

python test/oracle/features.py > test/fixtures/scikit-learn-features.json
"""

import json
import random
import statistics
import sys
from collections import Counter

import numpy as np
from scipy import stats
from sklearn.cluster import MiniBatchKMeans
from sklearn.decomposition import PCA
from sklearn.inspection import permutation_importance
from sklearn.preprocessing import OneHotEncoder, StandardScaler
from sklearn.tree import DecisionTreeClassifier

ROWS = 800
NUMBERS = ["size", "weight", "depth", "noise"]
CATEGORIES = ["colour", "code"]
COLUMNS = NUMBERS + CATEGORIES
CLUSTERS = 6
# Fewer than a double holds, so that the output is the same on every processor.
DIGITS = 6

Table = dict[str, list[str]]


def draw_row(draw: random.Random) -> dict[str, str]:
    size, depth = draw.randrange(12), draw.randrange(6)
    colour = draw.choices(["red", "green", "blue"], [5, 3, 2])[0]
    label = (
        "big"
        if size >= 7
        else "warm"
        if colour == "red"
        else "deep"
        if depth > 3
        else "plain"
    )
    return {
        "size": str(size),
        "weight": str(size + draw.randrange(4)),
        "depth": str(depth),
        "noise": str(draw.randrange(15)),
        "colour": colour,
        "code": f"c{draw.randrange(40)}",
        "label": label,
    }


def as_numbers(table: Table, column: str) -> list[int]:
    """A category's value stands for its rank by frequency."""
    if column in NUMBERS:
        return [int(value) for value in table[column]]
    ranks = {
        value: rank
        for rank, (value, _) in enumerate(Counter(table[column]).most_common())
    }
    return [ranks[value] for value in table[column]]


def chi_square(table: Table, column: str) -> dict[str, float]:
    counts = stats.contingency.crosstab(table[column], table["label"]).count
    test = stats.chi2_contingency(counts, correction=False)
    return {
        "chiSquare": round(float(test.statistic), DIGITS),
        "degreesOfFreedom": int(test.dof),
        "deviations": round(float(stats.norm.isf(test.pvalue)), DIGITS),
    }


def inertia(table: Table) -> float:
    """The median of several seeds."""
    numbers = StandardScaler().fit_transform(
        np.array([as_numbers(table, c) for c in NUMBERS]).T
    )
    levels = OneHotEncoder().fit_transform(np.array([table[c] for c in CATEGORIES]).T)
    points = np.hstack([numbers, levels.toarray()])
    fits = [
        MiniBatchKMeans(CLUSTERS, n_init=3, random_state=seed).fit(points)
        for seed in range(9)
    ]
    return round(float(statistics.median(fit.inertia_ for fit in fits)), -1)


def main() -> None:
    draw = random.Random(1)
    rows = [draw_row(draw) for _ in range(ROWS)]
    table = {column: [row[column] for row in rows] for column in rows[0]}
    points = np.array([as_numbers(table, column) for column in COLUMNS]).T
    # The label follows a rule, so any tree that is grown in full is the same model.
    tree = DecisionTreeClassifier(criterion="entropy", random_state=0).fit(
        points, table["label"]
    )
    shuffled = permutation_importance(
        tree, points, table["label"], n_repeats=200, random_state=0
    )
    shares = PCA().fit(StandardScaler().fit_transform(points)).explained_variance_ratio_
    result = {
        "table": {column: " ".join(values) for column, values in table.items()},
        "chiSquare": {column: chi_square(table, column) for column in COLUMNS},
        "varianceShares": [round(float(share), DIGITS) for share in shares],
        "components": int(
            PCA(0.9).fit(StandardScaler().fit_transform(points)).n_components_
        ),
        "permutation": {
            column: {
                "importance": round(float(mean), DIGITS),
                "spread": round(float(sd), DIGITS),
            }
            for column, mean, sd in zip(
                COLUMNS,
                shuffled.importances_mean,
                shuffled.importances_std,
                strict=True,
            )
        },
        "kMeans": {"k": CLUSTERS, "inertia": inertia(table)},
    }
    json.dump(result, sys.stdout)
    print()


if __name__ == "__main__":
    main()

"""Turns the columns that Riparian keeps into a matrix, as a peer's user would."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypedDict

import numpy as np
import polars as pl
from job import Request
from numpy.typing import NDArray
from quantities import parse_quantity, take_part

Matrix = NDArray[np.float32]

UNSEEN_LABEL = -1
# As many as Riparian keeps.
MOST_LEVELS = 65_534
# A category's levels follow these two codes.
MISSING_CODE, OTHER_CODE, FIRST_LEVEL_CODE = 0, 1, 2


class Target(TypedDict):
    name: str
    missingWords: list[str]


class Column(Target):
    format: str
    dateOrder: str
    isCategory: bool
    parts: list[str]


@dataclass
class Examples:
    features: Matrix
    labels: NDArray[np.int32]
    classes: int
    # For each feature, the number of its codes; 0 for a number.
    arities: list[int]

    def take(self, rows: NDArray[np.bool_]) -> "Examples":
        return replace(self, features=self.features[rows], labels=self.labels[rows])

    def categories(self) -> list[int]:
        return [index for index, arity in enumerate(self.arities) if arity]


def named_columns(
    features: Matrix, arities: list[int]
) -> dict[str, NDArray[np.generic]]:
    return {
        f"feature{index}": features[:, index].astype("int32" if arity else "float32")
        for index, arity in enumerate(arities)
    }


def read_columns(path: str, columns: Sequence[Target]) -> pl.DataFrame:
    """Trimmed text, and null where it is missing."""
    cleaned = []
    for column in columns:
        text = pl.col(column["name"]).str.strip_chars(" \t")
        is_present = ~text.is_in(["", *column["missingWords"]])
        cleaned.append(pl.when(is_present).then(text).alias(column["name"]))
    return pl.scan_csv(path, infer_schema=False, glob=False).select(cleaned).collect()


def read_labelled(request: Request, path: str) -> pl.DataFrame:
    table = read_columns(path, [*request["columns"], request["target"]])
    return table.drop_nulls(request["target"]["name"])


def frequent_levels(text: pl.Series, most: int) -> pl.Series:
    """In alphabetical order, which means something to a peer that cuts codes."""
    counts = text.drop_nulls().rename("level").value_counts()
    ranked = counts.sort(["count", "level"], descending=[True, False])
    return ranked["level"].head(most).sort()


def positions_in(text: pl.Series, levels: pl.Series) -> pl.Series:
    """Null for text that is not among the levels."""
    return text.cast(pl.Enum(levels), strict=False).to_physical().cast(pl.Int32)


class Encoder:
    def __init__(
        self, table: pl.DataFrame, columns: list[Column], target: Target, levels: int
    ) -> None:
        self.columns = columns
        self.target = target
        self.labels = table[target["name"]].unique().sort()
        self.levels = {
            column["name"]: frequent_levels(table[column["name"]], levels)
            for column in columns
            if column["isCategory"]
        }
        self.arities: list[int] = []
        for column in columns:
            if column["isCategory"]:
                self.arities.append(FIRST_LEVEL_CODE + len(self.levels[column["name"]]))
            self.arities += [0] * len(column["parts"])

    def features(self, table: pl.DataFrame) -> Matrix:
        """A missing number is NaN."""
        features = []
        for column in self.columns:
            text = table[column["name"]]
            if column["isCategory"]:
                codes = positions_in(text, self.levels[text.name]) + FIRST_LEVEL_CODE
                features.append(
                    codes.fill_null(OTHER_CODE).set(text.is_null(), MISSING_CODE)
                )
            if column["parts"]:
                quantity = parse_quantity(text, column["format"], column["dateOrder"])
                features += [take_part(quantity, part) for part in column["parts"]]
        return np.column_stack([each.cast(pl.Float32).to_numpy() for each in features])

    def examples(self, table: pl.DataFrame) -> Examples:
        labels = positions_in(table[self.target["name"]], self.labels)
        return Examples(
            self.features(table),
            labels.fill_null(UNSEEN_LABEL).to_numpy(),
            len(self.labels),
            self.arities,
        )


def read_examples(request: Request) -> tuple[Examples, Examples]:
    """The training rows and the test rows."""
    table = read_labelled(request, request["train"])
    encoder = Encoder(table, request["columns"], request["target"], MOST_LEVELS)
    test = encoder.examples(read_labelled(request, request["test"]))
    return encoder.examples(table), test

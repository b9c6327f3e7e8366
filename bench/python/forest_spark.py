import os
import sys
from itertools import count
from pathlib import Path

import numpy as np
import polars as pl
from encoder import FIRST_LEVEL_CODE, MOST_LEVELS, Examples, Matrix
from forest import Forest, run
from job import Request, Settings
from pyspark.ml.classification import RandomForestClassifier
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.functions import vector_to_array
from pyspark.sql import DataFrame, SparkSession

LOOPBACK = "127.0.0.1"
HEAP_SHARE = 0.7
# Every open node holds levels × classes doubles for each feature that it tries.
MOST_LEVELS_TIMES_CLASSES = 20_000
LEAST_BINS = 256
# MLlib takes no NaN, so a missing number goes below all others.
MISSING_NUMBER = -1e30
# A rarer level would give away the labels of its own rows.
LEAST_RANKED_ROWS = 5
RARE_RANK = -1


def start_spark(threads: int, heap_megabytes: int, folder: Path) -> SparkSession:
    os.environ.update(
        SPARK_LOCAL_IP=LOOPBACK,
        SPARK_LOCAL_HOSTNAME="localhost",
        PYSPARK_PYTHON=sys.executable,
    )
    settings = {
        "spark.master": f"local[{threads}]",
        "spark.driver.bindAddress": LOOPBACK,
        "spark.driver.host": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "ERROR",
        "spark.driver.memory": f"{heap_megabytes}m",
        "spark.driver.maxResultSize": "0",
        "spark.driver.extraJavaOptions": f"-XX:ActiveProcessorCount={threads}",
        "spark.local.dir": str(folder / "local"),
        "spark.sql.warehouse.dir": str(folder / "warehouse"),
    }
    return SparkSession.builder.config(map=settings).getOrCreate()


def nominal(values: int) -> dict[str, object]:
    return {"ml_attr": {"type": "nominal", "num_vals": values}}


def rank_levels(train: Examples, feature: int) -> Matrix:
    """For each level, the class that most of its training rows have."""
    counts = np.zeros((train.arities[feature], train.classes), np.int32)
    np.add.at(counts, (train.features[:, feature].astype(int), train.labels), 1)
    is_known = counts.sum(axis=1) >= LEAST_RANKED_ROWS
    return np.where(is_known, counts.argmax(axis=1), RARE_RANK).astype(np.float32)


class SparkForest(Forest):
    def __init__(self, request: Request) -> None:
        super().__init__(request)
        # Not MLlib's: a category of more levels is given as a number. With many
        # classes MLlib orders levels by impurity, which mixes the classes.
        self.rank_above: int | None = self.overrides.pop("rankAbove", None)
        self.heap_megabytes = int(HEAP_SHARE * self.memory_bytes / 2**20)
        self.spark = start_spark(self.threads, self.heap_megabytes, self.folder)

    def most_levels(self, classes: int) -> int:
        if self.rank_above:
            return MOST_LEVELS
        practical = max(LEAST_BINS, MOST_LEVELS_TIMES_CLASSES // classes)
        bins: int = self.overrides.get("maxBins", min(MOST_LEVELS, practical))
        return bins - FIRST_LEVEL_CODE

    def remark(self, train: Examples) -> str:
        categories = (
            f"native categories up to {self.rank_above} levels, "
            "and in larger ones each level's most frequent class"
            if self.rank_above
            else f"native categories, the {self.most_levels(train.classes)} "
            "most frequent levels of each"
        )
        return f"{categories}; local mode with a heap of {self.heap_megabytes} MiB"

    def to_frame(self, features: Matrix, **others: object) -> DataFrame:
        names = [f"feature{index}" for index in range(len(self.arities))]
        filled = np.nan_to_num(features, nan=MISSING_NUMBER)
        for feature, ranks in self.ranks.items():
            filled[:, feature] = ranks[filled[:, feature].astype(int)]
        columns = dict(zip(names, filled.T, strict=True))
        path = self.folder / f"rows-{next(self.file_numbers)}.parquet"
        pl.DataFrame(columns | others).write_parquet(path)
        frame = self.spark.read.parquet(str(path))
        for name, arity in zip(names, self.arities, strict=True):
            if arity:
                frame = frame.withMetadata(name, nominal(arity))
        assembler = VectorAssembler(inputCols=names, outputCol="features")
        return assembler.transform(frame).select("features", *others)

    def load(self, train: Examples) -> None:
        self.ranks = {
            feature: rank_levels(train, feature)
            for feature, arity in enumerate(train.arities)
            if self.rank_above and arity > self.rank_above
        }
        self.arities = [
            0 if feature in self.ranks else arity
            for feature, arity in enumerate(train.arities)
        ]
        self.file_numbers = count()
        frame = self.to_frame(train.features, label=train.labels.astype(np.float64))
        labelled = frame.withMetadata("label", nominal(train.classes))
        self.data = labelled.repartition(self.threads).cache()
        self.data.count()

    def choose_settings(self, train: Examples) -> Settings:
        return {
            "maxBins": max(LEAST_BINS, *self.arities),
            "maxDepth": 20,
            "minInstancesPerNode": 5,
            "featureSubsetStrategy": "sqrt",
            # More nodes for each pass over the rows. Each thread holds a copy.
            "maxMemoryInMB": self.heap_megabytes // (8 * self.threads),
        }

    def fit(self, settings: Settings) -> None:
        learner = RandomForestClassifier(numTrees=self.trees, seed=1, **settings)
        self.model = learner.fit(self.data)

    def probabilities(self, features: Matrix) -> Matrix:
        frame = self.to_frame(features, row=np.arange(len(features)))
        scored = self.model.transform(frame).select(
            "row", vector_to_array("probability").alias("probability")
        )
        table = scored.toArrow().sort_by("row")
        return np.stack(table["probability"].to_numpy())

    def save(self, path: Path) -> None:
        self.model.save(str(path))


run(SparkForest)

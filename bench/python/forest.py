"""Takes any Python peer's forest through the same steps: read, fit, test and save."""

import pickle
from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
import polars as pl
from encoder import UNSEEN_LABEL, Encoder, Examples, Matrix, read_columns
from job import Request, read_request, tell

Settings = dict[str, Any]

# As many as Riparian keeps.
MOST_LEVELS = 65_534
# As in Riparian's log loss.
LEAST_PROBABILITY = 1e-15
# Rows times classes, so that testing adds little to a peer's peak memory.
BATCH_CELLS = 10_000_000


class Forest(ABC):
    def __init__(self, request: Request) -> None:
        self.trees: int = request["trees"]
        self.threads: int = request["threads"]
        self.memory_bytes: float = request["memoryBytes"]
        self.overrides: Settings = request["overrides"]
        self.folder = Path(request["folder"])

    def most_levels(self, classes: int) -> int:
        return MOST_LEVELS

    @abstractmethod
    def remark(self, train: Examples) -> str:
        """What the settings do not say."""

    @abstractmethod
    def choose_settings(self, train: Examples) -> Settings: ...

    @abstractmethod
    def load(self, train: Examples) -> None:
        """Puts the rows in the peer's own form. It counts as reading."""

    @abstractmethod
    def fit(self, settings: Settings) -> None: ...

    @abstractmethod
    def probabilities(self, features: Matrix) -> Matrix: ...

    @abstractmethod
    def save(self, path: Path) -> None: ...


def one_tree_per_class(train: Examples) -> str:
    if train.classes == 2:
        return "native categories"
    return f"a tree is {train.classes} trees, one per class; native categories"


def batches(rows: int, size: int) -> Iterator[slice]:
    return (slice(start, start + size) for start in range(0, rows, size))


def bytes_on_disk(path: Path) -> int:
    return sum(file.stat().st_size for file in path.rglob("*") if file.is_file())


def read_labelled(request: Request, path: str) -> pl.DataFrame:
    table = read_columns(path, [*request["columns"], request["target"]])
    return table.drop_nulls(request["target"]["name"])


def read_training_rows(request: Request, forest: Forest) -> tuple[Encoder, Examples]:
    table = read_labelled(request, request["train"])
    levels = forest.most_levels(table[request["target"]["name"]].n_unique())
    encoder = Encoder(table, request["columns"], request["target"], levels)
    return encoder, encoder.examples(table)


def evaluate(forest: Forest, test: Examples) -> None:
    rows = len(test.labels)
    correct, loss = 0, 0.0
    for batch in batches(rows, BATCH_CELLS // test.classes):
        labels = test.labels[batch]
        probabilities = forest.probabilities(test.features[batch])
        if probabilities.ndim == 1:
            probabilities = np.column_stack([1 - probabilities, probabilities])
        correct += int((probabilities.argmax(axis=1) == labels).sum())
        of_truth = probabilities[np.arange(len(labels)), labels].astype(np.float64)
        of_truth[labels == UNSEEN_LABEL] = 0
        loss -= float(np.log(np.maximum(of_truth, LEAST_PROBABILITY)).sum())
    tell(testRows=rows, accuracy=correct / rows, logLoss=loss / rows)


def run(forest_class: type[Forest]) -> None:
    request = read_request()
    forest = forest_class(request)
    model_folder = forest.folder / "model"
    model_folder.mkdir(parents=True, exist_ok=True)

    start = perf_counter()
    encoder, train = read_training_rows(request, forest)
    forest.load(train)
    tell(readSeconds=perf_counter() - start, trainRows=len(train.labels))

    settings = forest.choose_settings(train) | forest.overrides
    listed = ", ".join(f"{name}={value}" for name, value in settings.items())
    tell(settings=f"{forest.remark(train)}; {listed}")
    start = perf_counter()
    forest.fit(settings)
    tell(fitSeconds=perf_counter() - start)

    evaluate(forest, encoder.examples(read_labelled(request, request["test"])))
    forest.save(model_folder / "forest")
    (forest.folder / "encoder").write_bytes(pickle.dumps(encoder))
    tell(modelBytes=bytes_on_disk(model_folder))

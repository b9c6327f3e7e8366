"""Takes any Python peer's forest through the same steps: read, fit, test and save."""

import pickle
from abc import ABC, abstractmethod
from pathlib import Path
from time import perf_counter

from encoder import MOST_LEVELS, Encoder, Examples, Matrix, read_labelled
from job import Request, Settings, list_settings, read_request, tell
from metrics import evaluate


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


def bytes_on_disk(path: Path) -> int:
    return sum(file.stat().st_size for file in path.rglob("*") if file.is_file())


def read_training_rows(request: Request, forest: Forest) -> tuple[Encoder, Examples]:
    table = read_labelled(request, request["train"])
    levels = forest.most_levels(table[request["target"]["name"]].n_unique())
    encoder = Encoder(table, request["columns"], request["target"], levels)
    return encoder, encoder.examples(table)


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
    tell(settings=f"{forest.remark(train)}; {list_settings(settings)}")
    start = perf_counter()
    forest.fit(settings)
    tell(fitSeconds=perf_counter() - start)

    test = encoder.examples(read_labelled(request, request["test"]))
    tell(**evaluate(forest.probabilities, test))
    forest.save(model_folder / "forest")
    (forest.folder / "encoder").write_bytes(pickle.dumps(encoder))
    tell(modelBytes=bytes_on_disk(model_folder))

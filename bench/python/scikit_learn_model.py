"""Saves, loads and scores scikit-learn's forest."""

import copy
import pickle
from pathlib import Path
from time import perf_counter

import numpy as np
from encoder import Encoder, Matrix
from job import tell
from metrics import batches
from numpy.typing import NDArray
from sklearn.ensemble import RandomForestClassifier

# Each tree makes a rows-by-classes array, which is quickest while it stays in cache.
BATCH_CELLS = 1_000_000


def save_forest(forest: RandomForestClassifier, path: Path) -> None:
    """Tree by tree, because loading one pickle would hold the whole forest twice."""
    bare = copy.copy(forest)
    bare.estimators_ = []
    with path.open("wb") as file:
        for part in [bare, *forest.estimators_]:
            pickle.dump(part, file, pickle.HIGHEST_PROTOCOL)


def load_model(folder: Path, threads: int) -> tuple[Encoder, RandomForestClassifier]:
    start = perf_counter()
    encoder = pickle.loads((folder / "encoder").read_bytes())
    with (folder / "model" / "forest").open("rb") as file:
        forest = pickle.load(file)
        forest.estimators_ = [pickle.load(file) for _ in range(forest.n_estimators)]
    tell(loadSeconds=perf_counter() - start)
    return encoder, forest.set_params(n_jobs=threads)


def predict(
    forest: RandomForestClassifier, features: Matrix
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    """Each row's most likely class, and its probability."""
    classes = np.empty(len(features), np.int32)
    confidences = np.empty(len(features), np.float64)
    for batch in batches(len(features), BATCH_CELLS // forest.n_classes_):
        probabilities = forest.predict_proba(features[batch])
        classes[batch] = probabilities.argmax(axis=1)
        confidences[batch] = probabilities.max(axis=1)
    return classes, confidences

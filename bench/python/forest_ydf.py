from pathlib import Path

import numpy as np
import ydf
from encoder import Examples, Matrix
from forest import Forest, Settings, run
from numpy.typing import NDArray

# CART sorts a column's levels once for every class. With 40 classes, RANDOM was as
# accurate and quicker.
MOST_CLASSES_FOR_CART = 10


class YdfForest(Forest):
    def remark(self, train: Examples) -> str:
        return "native categories"

    def columns(self, features: Matrix) -> dict[str, NDArray[np.generic]]:
        return {
            f"feature{index}": features[:, index].astype(
                "int32" if arity else "float32"
            )
            for index, arity in enumerate(self.arities)
        }

    def load(self, train: Examples) -> None:
        self.arities = train.arities
        columns = self.columns(train.features)
        self.semantics = [
            (name, ydf.Semantic.CATEGORICAL if arity else ydf.Semantic.NUMERICAL)
            for name, arity in zip(columns, self.arities, strict=True)
        ]
        self.data = columns | {"label": train.labels}

    def choose_settings(self, train: Examples) -> Settings:
        has_few_classes = train.classes <= MOST_CLASSES_FOR_CART
        return {
            "categorical_algorithm": "CART" if has_few_classes else "RANDOM",
            "max_vocab_count": max(train.arities) + 1,
            "min_vocab_frequency": 2,
            "max_depth": 30,
            "min_examples": 5,
            "winner_take_all": False,
        }

    def fit(self, settings: Settings) -> None:
        learner = ydf.RandomForestLearner(
            label="label",
            features=self.semantics,
            num_trees=self.trees,
            num_threads=self.threads,
            # These cost time and memory, and do not change a prediction.
            compute_oob_performances=False,
            keep_non_leaf_label_distribution=False,
            **settings,
        )
        self.model = learner.train(self.data, verbose=0)

    def probabilities(self, features: Matrix) -> Matrix:
        found: Matrix = self.model.predict(
            self.columns(features), num_threads=self.threads
        )
        if found.ndim == 1:
            found = np.column_stack([1 - found, found])
        # YDF has its own order of classes.
        return found[:, np.argsort([int(name) for name in self.model.label_classes()])]

    def save(self, path: Path) -> None:
        self.model.save(str(path))


run(YdfForest)

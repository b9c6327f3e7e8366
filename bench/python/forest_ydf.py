from pathlib import Path

import ydf
from encoder import Examples, Matrix
from forest import Forest, run
from job import Settings
from ydf_model import labelled, predict, semantics

# CART sorts a column's levels once for every class. With 40 classes, RANDOM was as
# accurate and quicker.
MOST_CLASSES_FOR_CART = 10


class YdfForest(Forest):
    def remark(self, train: Examples) -> str:
        return "native categories"

    def load(self, train: Examples) -> None:
        self.train = train
        self.data = labelled(train)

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
            features=semantics(self.train),
            num_trees=self.trees,
            num_threads=self.threads,
            # These cost time and memory, and do not change a prediction.
            compute_oob_performances=False,
            keep_non_leaf_label_distribution=False,
            **settings,
        )
        self.model = learner.train(self.data, verbose=0)

    def probabilities(self, features: Matrix) -> Matrix:
        return predict(self.model, features, self.train.arities, self.threads)

    def save(self, path: Path) -> None:
        self.model.save(str(path))


run(YdfForest)

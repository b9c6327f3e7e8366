from pathlib import Path

import xgboost
from encoder import Examples, Matrix
from forest import Forest, one_tree_per_class, run
from job import Settings


class XgBoostForest(Forest):
    def remark(self, train: Examples) -> str:
        return one_tree_per_class(train)

    def load(self, train: Examples) -> None:
        self.classes = train.classes
        self.data = xgboost.QuantileDMatrix(
            train.features,
            train.labels,
            feature_types=["c" if arity else "q" for arity in train.arities],
            enable_categorical=True,
            nthread=self.threads,
        )

    def choose_settings(self, train: Examples) -> Settings:
        return {
            "num_parallel_tree": self.trees,
            "learning_rate": 1,
            "subsample": 0.632,
            "colsample_bynode": 0.33,
            "max_depth": 16,
            # A row weighs about 1 / classes, so the defaults forbid small leaves.
            "min_child_weight": float(f"{1 / train.classes:.2g}"),
            "reg_lambda": float(f"{1 / train.classes:.2g}"),
            "max_cat_threshold": 1024,
        }

    def fit(self, settings: Settings) -> None:
        task: Settings = {"objective": "multi:softprob", "num_class": self.classes}
        if self.classes == 2:
            task = {"objective": "binary:logistic"}
        running = {"tree_method": "hist", "nthread": self.threads, "seed": 1}
        # A forest is one round of parallel trees.
        self.model = xgboost.train(task | running | settings, self.data, 1)

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.inplace_predict(features)
        return probabilities

    def save(self, path: Path) -> None:
        self.model.save_model(path.with_suffix(".ubj"))


run(XgBoostForest)

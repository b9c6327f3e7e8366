from pathlib import Path

import lightgbm
from encoder import Examples, Matrix
from forest import Forest, one_tree_per_class, run
from job import Settings
from lightgbm_model import task_settings


class LightGbmForest(Forest):
    def remark(self, train: Examples) -> str:
        return one_tree_per_class(train)

    def load(self, train: Examples) -> None:
        self.classes = train.classes
        self.data = lightgbm.Dataset(
            train.features, train.labels, categorical_feature=train.categories()
        )

    def choose_settings(self, train: Examples) -> Settings:
        return {
            "boosting": "rf",
            "bagging_fraction": 0.632,
            "bagging_freq": 1,
            "feature_fraction_bynode": 0.33,
            "num_leaves": 1024,
            "min_data_in_leaf": 5,
            "min_gain_to_split": 0.001,
            "max_cat_threshold": 1024,
            "min_data_per_group": 5,
            "cat_smooth": 5,
            "cat_l2": 1,
            # Unbounded, the one step that a forest takes overshoots for rare classes.
            "max_delta_step": 2,
        }

    def fit(self, settings: Settings) -> None:
        self.model = lightgbm.train(
            task_settings(self.classes, self.threads) | settings,
            self.data,
            self.trees,
            # Otherwise it ends by writing the model out as text and reading it back.
            keep_training_booster=True,
        )

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.predict(features, num_threads=self.threads)
        return probabilities

    def save(self, path: Path) -> None:
        self.model.save_model(path)


run(LightGbmForest)

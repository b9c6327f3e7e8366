"""LightGBM, with Riparian's trees and the same ways of saving time."""

import lightgbm
from encoder import Examples, Matrix
from job import Request, Settings, list_settings
from learner import run
from lightgbm_model import task_settings
from search import split_validation


class Boosting:
    def __init__(self, request: Request) -> None:
        self.threads: int = request["threads"]
        self.ours: Settings = request["boosting"]

    def fit(self, rows: Examples) -> str:
        train, validation = split_validation(rows)
        row_share = min(
            self.ours["rowShare"], self.ours["mostRows"] / len(train.labels)
        )
        settings = {
            "num_leaves": self.ours["leaves"],
            "learning_rate": self.ours["learningRate"],
            "lambda_l2": self.ours["penalty"],
            "max_delta_step": self.ours["longestStep"],
            "min_gain_to_split": self.ours["leastGain"],
            "feature_fraction": self.ours["inputShare"],
            "bagging_fraction": round(row_share, 4),
            "bagging_freq": 1,
        }
        data = lightgbm.Dataset(
            train.features, train.labels, categorical_feature=train.categories()
        )
        stop = lightgbm.early_stopping(
            self.ours["patience"], verbose=False, min_delta=self.ours["leastProgress"]
        )
        self.model = lightgbm.train(
            task_settings(train.classes, self.threads) | settings,
            data,
            self.ours["trees"],
            [data.create_valid(validation.features, validation.labels)],
            callbacks=[stop],
            # Otherwise it ends by writing the model out as text and reading it back.
            keep_training_booster=True,
        )
        rounds = self.model.best_iteration
        return f"native categories; {list_settings(settings)}; {rounds} rounds"

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.predict(features, num_threads=self.threads)
        return probabilities


run(Boosting)

"""LightGBM, with Riparian's trees and the same ways of saving time."""

import lightgbm
from encoder import Examples, Matrix
from job import Request, Settings, list_settings
from learner import run
from lightgbm_model import task_settings
from search import split_validation

# Chosen on 200,000 tickets. Fewer levels in a category save little, and cost accuracy.
QUICKER: Settings = {
    "learning_rate": 0.3,
    # The levels on one side of a split. Its default of 32 suits no list of streets.
    "max_cat_threshold": 256,
    # Left to itself it builds histograms row by row, which is slower on so many bins.
    "force_col_wise": True,
}


class Boosting:
    def __init__(self, request: Request) -> None:
        self.threads: int = request["threads"]
        self.ours: Settings = request["boosting"]

    def fit(self, rows: Examples) -> str:
        train, validation = split_validation(rows)
        row_share = min(
            self.ours["rowShare"], self.ours["mostRows"] / len(train.labels)
        )
        settings = QUICKER | {
            "num_leaves": self.ours["leaves"],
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

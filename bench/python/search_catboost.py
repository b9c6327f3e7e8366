import catboost
import pandas as pd
from encoder import Examples, Matrix, named_columns
from job import Settings
from search import MANY_CLASSES, MOST_ROUNDS, PATIENCE, Fitted, Trial, search


class StopInTime:
    def __init__(self, trial: Trial) -> None:
        self.trial = trial
        self.was_cut_short = False

    def after_iteration(self, info: object) -> bool:
        self.was_cut_short = self.trial.seconds_left() <= 0
        return not self.was_cut_short


def candidates(rows: Examples) -> list[Settings]:
    if rows.classes == 2:
        return [{"learning_rate": 0.1}, {"learning_rate": 0.1, "max_ctr_complexity": 1}]
    # It keeps a statistic for each class of each category, and of each combination.
    uncombined: Settings = {"max_ctr_complexity": 1}
    if rows.classes > MANY_CLASSES:
        # With those statistics, one round of 85 classes took 40 s. Counts replace them.
        counts = {"simple_ctr": ["Counter"], "one_hot_max_size": 255}
        return [uncombined | counts | {"learning_rate": 0.5, "rsm": 0.3}]
    return [uncombined | {"learning_rate": 0.15}]


def fit(trial: Trial, settings: Settings) -> Fitted:
    train, validation = trial.train, trial.validation

    def pool(features: Matrix, labels: object = None) -> catboost.Pool:
        table = pd.DataFrame(named_columns(features, train.arities))
        return catboost.Pool(table, labels, cat_features=train.categories())

    model = catboost.CatBoostClassifier(
        iterations=MOST_ROUNDS,
        early_stopping_rounds=PATIENCE,
        thread_count=trial.threads,
        random_seed=1,
        allow_writing_files=False,
        verbose=False,
        **settings,
    )
    stop = StopInTime(trial)
    model.fit(
        pool(train.features, train.labels),
        eval_set=pool(validation.features, validation.labels),
        callbacks=[stop],
    )
    return Fitted(
        lambda features: model.predict_proba(
            pool(features), thread_count=trial.threads
        ),
        model.tree_count_,
        stop.was_cut_short,
    )


search(candidates, fit)

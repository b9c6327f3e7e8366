import lightgbm
from encoder import Examples
from job import Settings
from lightgbm_model import task_settings
from search import MANY_CLASSES, MOST_ROUNDS, PATIENCE, Fitted, Trial, search

# Unbounded, a step overshoots for rare classes, and the loss diverges.
STEADY: Settings = {"lambda_l2": 1, "max_delta_step": 2}
# By default a level needs 10 rows to be split on, and a group of levels 100.
RARE_LEVELS: Settings = {
    "cat_smooth": 2,
    "min_data_per_group": 5,
    "min_data_in_leaf": 5,
}
ONE_LEVEL_A_SPLIT: Settings = {"max_cat_to_onehot": 65_536, "min_data_in_leaf": 5}


def candidates(rows: Examples) -> list[Settings]:
    if rows.classes > MANY_CLASSES:
        long_steps = STEADY | {"learning_rate": 0.25, "min_gain_to_split": 0.01}
        return [long_steps | ONE_LEVEL_A_SPLIT, long_steps | RARE_LEVELS]
    usual = STEADY | {"learning_rate": 0.05, "feature_fraction": 0.6}
    return [
        usual,
        usual | RARE_LEVELS,
        usual | ONE_LEVEL_A_SPLIT,
        usual | {"num_leaves": 127, "max_cat_threshold": 4, "cat_smooth": 30},
    ]


def fit(trial: Trial, settings: Settings) -> Fitted:
    train, validation = trial.train, trial.validation
    data = lightgbm.Dataset(
        train.features, train.labels, categorical_feature=train.categories()
    )
    model = lightgbm.Booster(
        task_settings(train.classes, trial.threads) | settings, data
    )
    model.add_valid(
        data.create_valid(validation.features, validation.labels), "validation"
    )
    least_loss, best_round = float("inf"), 0
    for rounds in range(1, MOST_ROUNDS + 1):
        model.update()
        loss = model.eval_valid()[0][2]
        if loss < least_loss:
            least_loss, best_round = loss, rounds
        was_cut_short = trial.seconds_left() <= 0
        if was_cut_short or rounds - best_round >= PATIENCE:
            break
    return Fitted(
        lambda features: model.predict(
            features, num_iteration=best_round, num_threads=trial.threads
        ),
        best_round,
        was_cut_short,
    )


search(candidates, fit)

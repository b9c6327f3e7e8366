from time import process_time

import ydf
from encoder import MOST_LEVELS, Examples
from job import Settings
from search import MANY_CLASSES, MOST_ROUNDS, PATIENCE, Fitted, Trial, search
from ydf_model import labelled, predict, semantics
from yggdrasil_decision_forests.learner.abstract_learner_pb2 import TrainingConfig
from yggdrasil_decision_forests.learner.gradient_boosted_trees.gradient_boosted_trees_pb2 import (
    gradient_boosted_trees_config,
)

# A round on more rows than this learns from a sample, so that more rounds fit.
MOST_ROWS_A_ROUND = 80_000
# So many trees are grown beforehand, to learn how many rounds fit in the time.
TIMED_TREES = 20


def sorting_all_categories() -> TrainingConfig:
    """From 300 levels on it would try random sets of them, a hundred times slower."""
    config = TrainingConfig()
    tree = config.Extensions[gradient_boosted_trees_config].decision_tree
    tree.categorical.arity_limit_for_random = 2 * MOST_LEVELS
    return config


def candidates(rows: Examples) -> list[Settings]:
    usual: Settings = {
        "min_vocab_frequency": 2,
        "l2_regularization": 1.0,
        "num_candidate_attributes_ratio": 0.5,
        "subsample": round(min(1.0, MOST_ROWS_A_ROUND / len(rows.labels)), 2),
    }
    if rows.classes > MANY_CLASSES:
        return [usual | {"shrinkage": 0.3}]
    best_first = usual | {"growing_strategy": "BEST_FIRST_GLOBAL", "max_depth": -1}
    # Rare levels are pooled, because sorting them overfits.
    pooled = best_first | {"shrinkage": 0.05, "min_vocab_frequency": 20}
    return [usual, pooled]


def fit(trial: Trial, settings: Settings) -> Fitted:
    train = trial.train
    trees_a_round = 1 if train.classes == 2 else train.classes

    def boost(rounds: int) -> ydf.GradientBoostedTreesModel:
        learner = ydf.GradientBoostedTreesLearner(
            label="label",
            features=semantics(train),
            max_vocab_count=max(train.arities) + 1,
            extra_training_config=sorting_all_categories(),
            num_threads=trial.threads,
            num_trees=rounds,
            early_stopping_num_trees_look_ahead=PATIENCE * trees_a_round,
            **settings,
        )
        return learner.train(labelled(train), labelled(trial.validation), verbose=0)

    # YDF's own limit goes by the clock, so the CPU time becomes a number of rounds.
    seconds, start = trial.seconds_left(), process_time()
    timed_rounds = max(1, TIMED_TREES // trees_a_round)
    model = boost(timed_rounds)
    most_rounds = min(
        MOST_ROUNDS, int(timed_rounds * seconds / (process_time() - start))
    )
    if most_rounds > timed_rounds:
        model = boost(most_rounds)
    rounds = model.num_trees() // trees_a_round
    return Fitted(
        lambda features: predict(model, features, train.arities, trial.threads),
        rounds,
        rounds + PATIENCE > most_rounds,
    )


search(candidates, fit)

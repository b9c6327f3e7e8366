"""Finds a peer's best model in a limited time, without a look at the test rows."""

from collections.abc import Callable
from dataclasses import dataclass
from time import process_time

import numpy as np
from encoder import Examples, read_examples
from job import Settings, list_settings, read_request, tell
from metrics import Predictor, evaluate

VALIDATION_SHARE = 0.1
# More would cost time in every round, and hardly move the choice.
MOST_VALIDATION_ROWS = 20_000
MOST_ROUNDS = 3000
# Rounds without a better validation loss.
PATIENCE = 50
# Above this a round is so dear that few fit in the time, so each takes a longer step.
MANY_CLASSES = 20


@dataclass
class Trial:
    train: Examples
    validation: Examples
    threads: int
    # In CPU time, so that other work on the machine takes nothing from a peer.
    deadline: float

    def seconds_left(self) -> float:
        return self.deadline - process_time()


@dataclass
class Fitted:
    predict: Predictor
    rounds: int
    was_cut_short: bool


def split_validation(rows: Examples) -> tuple[Examples, Examples]:
    count = len(rows.labels)
    share = min(VALIDATION_SHARE, MOST_VALIDATION_ROWS / count)
    is_held_out = np.random.default_rng(1).random(count) < share
    # Every class keeps a training row.
    is_held_out[np.unique(rows.labels, return_index=True)[1]] = False
    return rows.take(~is_held_out), rows.take(is_held_out)


def search(
    candidates: Callable[[Examples], list[Settings]],
    fit: Callable[[Trial, Settings], Fitted],
) -> None:
    request = read_request()
    rows, test = read_examples(request)
    start = process_time()
    trial = Trial(
        *split_validation(rows), request["threads"], start + request["fitLimit"]
    )
    tried = []
    for settings in candidates(rows):
        fitted = fit(trial, settings)
        loss = evaluate(fitted.predict, trial.validation)["logLoss"]
        tried.append((loss, fitted, settings))
        if fitted.was_cut_short or trial.seconds_left() <= 0:
            break
    _, best, settings = min(tried, key=lambda each: each[0])
    tell(
        cpuSeconds=process_time() - start,
        rounds=best.rounds,
        wasCutShort=best.was_cut_short,
        settings=f"best of {len(tried)}: {list_settings(settings)}",
        **evaluate(best.predict, test),
    )

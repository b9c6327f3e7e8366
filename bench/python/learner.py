"""Takes a peer from the two CSV files to a tested, saved model, as `train` does."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from encoder import Examples, Matrix, read_examples
from job import Request, read_request, tell
from metrics import evaluate


class Learner(Protocol):
    def fit(self, train: Examples) -> str:
        """Returns its settings, in words."""

    def probabilities(self, features: Matrix) -> Matrix: ...


def run(create: Callable[[Request], Learner]) -> None:
    request = read_request()
    learner = create(request)
    train, test = read_examples(request)
    tell(settings=learner.fit(train))
    tell(**evaluate(learner.probabilities, test))
    Path(request["modelPath"]).write_bytes(pickle.dumps(learner))

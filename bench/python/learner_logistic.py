"""scikit-learn's logistic regression, with Riparian's passes and penalty."""

import numpy as np
from binning import BINS, Binning
from encoder import Examples, Matrix
from job import Request, Settings, list_settings
from learner import run
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression


class Logistic:
    def __init__(self, request: Request) -> None:
        ours: Settings = request["settings"]
        # Its default, L-BFGS, needs dozens of passes to do as well as two of SAGA.
        self.settings: Settings = {
            "solver": "saga",
            "max_iter": ours["epochs"],
            "C": 1 / ours["penalty"],
        }
        self.model = LogisticRegression(**self.settings, random_state=1)

    def one_hot(self, features: Matrix) -> csr_matrix:
        """Made from the codes, which spares it the time of `OneHotEncoder`."""
        starts = np.cumsum([0, *self.binning.arities], dtype=np.int32)
        slots = (self.binning.codes(features) + starts[:-1]).ravel()
        row_starts = np.arange(0, len(slots) + 1, features.shape[1])
        cells = np.ones(len(slots), np.float32)
        return csr_matrix((cells, slots, row_starts), (len(features), starts[-1]))

    def fit(self, train: Examples) -> str:
        self.binning = Binning(train)
        self.model.fit(self.one_hot(train.features), train.labels)
        return (
            f"LogisticRegression on sparse one-hot levels and {BINS} bins; "
            f"{list_settings(self.settings)}"
        )

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.predict_proba(self.one_hot(features))
        return probabilities


run(Logistic)

"""Codes for the learners of scikit-learn that take only categories."""

import numpy as np
from encoder import Examples, Matrix
from numpy.typing import NDArray

BINS = 32
SAMPLE_ROWS = 50_000


def quantile_cuts(values: Matrix) -> Matrix:
    present = values[~np.isnan(values)]
    shares = np.arange(1, BINS) / BINS
    cuts = np.quantile(present, shares) if len(present) else present
    # NaN sorts after infinity, so a missing number gets a code of its own.
    return np.unique([*cuts, np.inf]).astype(np.float32)


class Binning:
    def __init__(self, train: Examples) -> None:
        sample = train.features[:: max(1, len(train.labels) // SAMPLE_ROWS)]
        self.arities = list(train.arities)
        self.cuts = {}
        for index, arity in enumerate(train.arities):
            if not arity:
                self.cuts[index] = quantile_cuts(sample[:, index])
                self.arities[index] = len(self.cuts[index]) + 1

    def codes(self, features: Matrix) -> NDArray[np.int32]:
        codes = np.empty(features.shape, np.int32, order="F")
        for index, values in enumerate(features.T):
            cuts = self.cuts.get(index)
            codes[:, index] = values if cuts is None else np.searchsorted(cuts, values)
        return codes

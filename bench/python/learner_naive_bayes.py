from binning import BINS, Binning
from encoder import Examples, Matrix
from job import Request
from learner import run
from sklearn.naive_bayes import CategoricalNB

# The default of 1 drowns a rare class's counts in a large vocabulary.
ALPHA = 0.01


class NaiveBayes:
    def __init__(self, request: Request) -> None:
        self.model = CategoricalNB(alpha=ALPHA)

    def fit(self, train: Examples) -> str:
        self.binning = Binning(train)
        self.model.set_params(min_categories=self.binning.arities)
        self.model.fit(self.binning.codes(train.features), train.labels)
        return f"CategoricalNB on levels and {BINS} bins; alpha={ALPHA}"

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.predict_proba(self.binning.codes(features))
        return probabilities


run(NaiveBayes)

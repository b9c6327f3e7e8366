from pathlib import Path

from encoder import Examples, Matrix
from forest import Forest, run
from job import Settings
from scikit_learn_model import save_forest
from sklearn.ensemble import RandomForestClassifier

LEAF_SIZES = [5000, 1000, 300, 100, 50, 30, 20, 10, 5, 3, 2, 1]
MODEL_MEMORY_SHARE = 0.5
# A node holds this, and then a double for every class.
NODE_BYTES = 64


class ScikitLearnForest(Forest):
    def remark(self, train: Examples) -> str:
        remark = "categories as ordinal codes"
        if "min_samples_leaf" in self.overrides:
            return remark
        budget = MODEL_MEMORY_SHARE * self.memory_bytes / 1e9
        return f"{remark}; the smallest leaf that keeps the model in {budget:g} GB"

    def load(self, train: Examples) -> None:
        self.train = train

    def choose_settings(self, train: Examples) -> Settings:
        leaf = self.overrides.get("min_samples_leaf") or self.smallest_leaf()
        return {"min_samples_leaf": leaf, "max_features": "sqrt"}

    def smallest_leaf(self) -> int:
        """Grows single trees, which are not timed, until one is too large."""
        tree_bytes = MODEL_MEMORY_SHARE * self.memory_bytes / self.trees
        most_nodes = tree_bytes / (NODE_BYTES + 8 * self.train.classes)
        smallest = LEAF_SIZES[0]
        for leaf in LEAF_SIZES:
            surely_fits = 2 * len(self.train.labels) / leaf <= most_nodes
            if not surely_fits and self.trial_nodes(leaf) > most_nodes:
                break
            smallest = leaf
        return smallest

    def trial_nodes(self, leaf: int) -> int:
        trial = self.grow(1, self.overrides | {"min_samples_leaf": leaf})
        return int(trial.estimators_[0].tree_.node_count)

    def grow(self, trees: int, settings: Settings) -> RandomForestClassifier:
        forest = RandomForestClassifier(
            trees, n_jobs=self.threads, random_state=1, **settings
        )
        return forest.fit(self.train.features, self.train.labels)

    def fit(self, settings: Settings) -> None:
        self.model = self.grow(self.trees, settings)

    def probabilities(self, features: Matrix) -> Matrix:
        probabilities: Matrix = self.model.predict_proba(features)
        return probabilities

    def save(self, path: Path) -> None:
        save_forest(self.model, path)


run(ScikitLearnForest)

import numpy as np
import ydf
from encoder import Examples, Matrix, named_columns
from numpy.typing import NDArray


def labelled(rows: Examples) -> dict[str, NDArray[np.generic]]:
    return named_columns(rows.features, rows.arities) | {"label": rows.labels}


def semantics(rows: Examples) -> list[tuple[str, ydf.Semantic]]:
    names = named_columns(rows.features[:0], rows.arities)
    return [
        (name, ydf.Semantic.CATEGORICAL if arity else ydf.Semantic.NUMERICAL)
        for name, arity in zip(names, rows.arities, strict=True)
    ]


def predict(
    model: ydf.GenericModel, features: Matrix, arities: list[int], threads: int
) -> Matrix:
    found: Matrix = model.predict(named_columns(features, arities), num_threads=threads)
    if found.ndim == 1:
        found = np.column_stack([1 - found, found])
    # YDF has its own order of classes.
    return found[:, np.argsort([int(name) for name in model.label_classes()])]

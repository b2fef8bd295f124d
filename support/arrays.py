"""Names for the array types, and a quick clip."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Complexes = NDArray[np.complex128]  # points and vectors of the plane, as x + iy


def clip(values: Floats, low: float, high: Floats | float) -> Floats:
    """`np.clip` takes three times as long on a small array."""
    return np.minimum(np.maximum(values, low), high)

"""numpy's .npy and .npz files. Pickled objects, which could run code, are never loaded."""

import io
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from .player_names import player_called
from .source import Source
from .unpacking import damaged


def arrays_in(source: Source) -> dict[str, NDArray[Any]]:
    """By name, in the order in which they were saved."""
    with damaged(f".{source.binary}"):
        try:
            loaded = np.load(io.BytesIO(source.data), allow_pickle=False)
            arrays = {"the array": loaded} if source.binary == "npy" else dict(loaded)
        except ValueError as error:
            if "allow_pickle" not in str(error):
                raise
            raise InputError(
                "it holds pickled objects, which could run code; save arrays of numbers, as in numpy.savez(file, a, b)"
            ) from None
    for name, array in arrays.items():
        if not isinstance(array, np.ndarray) or array.dtype.kind not in "fiuU" or not array.itemsize:
            raise InputError(f"{name[:40]} does not hold real numbers")
    names = list(arrays)
    # Names such as A and B, p1 and p2, or row and column, have an order of their own.
    players = [player for name in names if (player := player_called(name)) is not None]
    if (len({name[:-1] for name in names}) == 1 and names != sorted(names)) or players != sorted(players):
        raise InputError(
            f"the arrays {', '.join(names[:5])} are not in the order of their names; save them so"
        )
    return arrays

"""Setting up the process for thousands of operations on small arrays."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import numpy as np

_LARGE_BLOCK = 30_000_000  # bytes; glibc learns nothing from one above 32 MiB
_lock = threading.Lock()
_callers: list[None] = []
_limit = ExitStack()


@contextmanager
def small_arrays() -> Iterator[None]:
    """Linear algebra keeps to one thread until the last caller has left.

    NumPy and SciPy each bring a pool of threads that spin while they wait. Used in turn on small
    matrices, they take the cores from each other.
    """
    _keep_freed_memory()
    with _lock:
        if not _callers and "scipy.linalg" in sys.modules:
            for pool in _thread_pools():
                _limit.callback(pool.set_num_threads, pool.get_num_threads())
                pool.set_num_threads(1)
        _callers.append(None)
    try:
        yield
    finally:
        with _lock:
            _callers.pop()
            if not _callers:
                _limit.close()


@cache
def _thread_pools() -> list[Any]:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas").lib_controllers


@cache
def _keep_freed_memory() -> None:
    """Until it has seen a large block freed, glibc returns every temporary array to the system.

    Faulting those pages in again takes a fifth of a solve. This block is never touched.
    """
    np.empty(_LARGE_BLOCK, dtype=np.uint8)

"""Setting up the process for thousands of operations on small arrays."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np

_LARGE_BLOCK = 30_000_000  # bytes; glibc learns nothing from one above 32 MiB
_lock = threading.Lock()
_callers = 0
_former_threads: dict[str, tuple[Any, int]] = {}  # by library


@contextmanager
def small_arrays() -> Iterator[None]:
    """The linear algebra that is loaded by now keeps to one thread until the last caller has left.

    NumPy and SciPy each bring a pool of threads that spin while they wait. Used in turn on small
    matrices, they take the cores from each other. Their number also changes the last digits.
    """
    global _callers
    _keep_freed_memory()
    with _lock:
        for pool in _thread_pools("scipy.linalg" in sys.modules):
            if pool.filepath not in _former_threads:
                _former_threads[pool.filepath] = pool, pool.get_num_threads()
                _set_threads(pool, 1)
        _callers += 1
    try:
        yield
    finally:
        with _lock:
            _callers -= 1
            while _former_threads and not _callers:
                _set_threads(*_former_threads.popitem()[1])


def _set_threads(pool: Any, count: int) -> None:
    pool.set_num_threads(count)
    # Newer threadpoolctl would heed no other thread from now on, and the last caller may be one.
    if hasattr(pool, "clear_controlling_thread"):
        pool.clear_controlling_thread()


@cache
def _thread_pools(with_scipy: bool) -> list[Any]:
    """The search takes milliseconds, so it is repeated only when SciPy has brought its own."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas").lib_controllers


@cache
def _keep_freed_memory() -> None:
    """Until it has seen a large block freed, glibc returns every temporary array to the system.

    Faulting those pages in again takes a fifth of a solve. This block is never touched.
    """
    np.empty(_LARGE_BLOCK, dtype=np.uint8)

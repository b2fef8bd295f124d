"""Using a second core. NumPy and the sparse solver let go of the interpreter while they work."""

import functools
import os
from collections.abc import Callable
from contextvars import copy_context
from typing import TYPE_CHECKING, Any, TypeVar

A = TypeVar("A")
B = TypeVar("B")


def side_by_side(first: Callable[[], A], second: Callable[[], B], *, worth: bool) -> tuple[A, B]:
    """Both results, which are the same whether or not a thread is `worth` starting."""
    if not (worth and _has_second_core()):
        return first(), second()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as beside:
        one = beside.submit(copy_context().run, first)  # the context holds NumPy's error state
        other = second()
        return one.result(), other


def _has_second_core() -> bool:
    """The workers of a batch are told to keep to one, and users can ask the same way."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return (cores or 1) > 1 and os.environ.get("OMP_NUM_THREADS") != "1"


if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """Without the lock that Python 3.11 shares between all instances of a class."""

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            value = instance.__dict__[self.attrname] = self.func(instance)
            return value

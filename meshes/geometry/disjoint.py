"""Connected components. On the small graphs of most sections, SciPy's take three times as long."""

from collections.abc import Iterable

import numpy as np

from rodcheck.support.arrays import Bools, Ints


def components(count: int, links: Ints) -> Ints:
    """The component of each of `count` items, numbered from 0 in order of first appearance."""
    lowest, (a, b) = np.arange(count), links.T
    while np.count_nonzero(a != b):
        np.minimum.at(lowest, np.maximum(a, b), np.minimum(a, b))
        for _ in range(int(count).bit_length()):  # cheaper than asking whether fewer jumps would do
            lowest = lowest[lowest]
        a, b = lowest[a], lowest[b]
    return ((lowest == np.arange(count)).cumsum() - 1)[lowest]


def cycles(count: int, start: Ints, stop: Ints) -> Ints:
    """For each item, the lowest on its closed chain of links. One on no chain stands alone."""
    lowest, ahead = np.arange(count), np.arange(count)
    ahead[start] = stop
    for _ in range(len(start).bit_length()):
        lowest, ahead = np.minimum(lowest, lowest[ahead]), ahead[ahead]
    return lowest


def component_list(count: int, links: Iterable[tuple[int, int]]) -> list[int]:
    return components(count, np.array(list(links), dtype=np.intp).reshape(-1, 2)).tolist()


def distinct(values: np.ndarray) -> np.ndarray:
    """What `np.unique` gives, which on its first call spends 10 ms importing masked arrays."""
    ordered = np.sort(values, axis=None)
    return ordered[firsts(ordered)]


def numbered(values: np.ndarray) -> tuple[np.ndarray, Ints]:
    """The distinct values, and where each of `values` is among them."""
    order = values.argsort()
    ordered, numbers = values[order], np.empty_like(order)
    new = firsts(ordered)
    numbers[order] = new.cumsum() - 1
    return ordered[new], numbers


def firsts(ordered: np.ndarray) -> Bools:
    """Where a run of equal values begins."""
    new = np.empty(len(ordered), dtype=bool)
    new[:1], new[1:] = True, ordered[1:] != ordered[:-1]
    return new

"""Clocks and memory gauges. It imports nothing of rodcheck, so that it can time any commit."""

import os
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing import get_context
from statistics import median
from typing import Any, TypeVar

Result = TypeVar("Result")
REPEATS = 9
ENOUGH = 1.0  # seconds, after which a slow call is not repeated
_BRIEF = 0.5  # seconds: calls that fill less may all fall in one slow moment of the machine
_ENOUGH_OF_COMMANDS = 6.0
_BYTES = 1 if sys.platform == "darwin" else 1024  # the unit of ru_maxrss


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # of the largest process


class OutOfTime(BaseException):
    """Not an Exception, so that the code being timed cannot swallow it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    def give_up(*_: object) -> None:
        raise OutOfTime

    before = signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    except SystemError as error:  # what numba makes of an exception that passes through it
        if signal.getitimer(signal.ITIMER_REAL)[0]:
            raise
        raise OutOfTime from error
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def median_seconds(
    call: Callable[[], object], repeats: int = REPEATS, enough: float = ENOUGH
) -> float:
    times: list[float] = []
    while (len(times) < repeats or sum(times) < _BRIEF) and sum(times) < enough:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return median(times)


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _BYTES / 1e6


def alone(function: Callable[..., Result], *arguments: Any) -> Result:
    """Call it in a new process, whose peak memory is then its own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def python_costs(
    arguments: Sequence[object],
    environments: Sequence[dict[str, str] | None] = (None,),
    repeats: int = REPEATS,
) -> list[Cost]:
    """The cost of starting Python with these arguments, and running it to its end.

    The environments take turns, so that a change in the machine's speed meets them all.
    """
    command = [sys.executable, "-P", *map(str, arguments)]
    rounds: list[list[Cost]] = []
    while len(rounds) < repeats and sum(row[0].seconds for row in rounds) < _ENOUGH_OF_COMMANDS:
        rounds.append([_run(command, environment) for environment in environments])
    return [
        Cost(median(cost.seconds for cost in runs), max(cost.megabytes for cost in runs))
        for runs in zip(*rounds, strict=True)
    ]


def _run(command: list[str], environment: dict[str, str] | None) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, command)
    return Cost(time.perf_counter() - start, usage.ru_maxrss * _BYTES / 1e6)

"""A second thread and a limit on BLAS change no result, and leave the process as it was."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import rodcheck
from rodcheck.support import threads
from rodcheck.support.output import plain
from rodcheck.support.small_arrays import small_arrays
from rodcheck.support.threads import side_by_side


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(threads, "_has_second_core", lambda: True)


def blas_threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_work_is_shared_only_where_it_is_worth_it(two_cores):
    def used(worth):
        return len(set(side_by_side(threading.get_ident, threading.get_ident, worth=worth)))

    assert (used(False), used(True)) == (1, 2)


def test_one_thread_can_be_asked_for(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert len(set(side_by_side(threading.get_ident, threading.get_ident, worth=True))) == 1


def test_the_second_thread_shares_the_error_state_and_passes_on_its_faults(two_cores):
    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        side_by_side(lambda: np.ones(1) / 0, lambda: None, worth=True)


def test_two_cores_give_the_very_numbers_of_one(monkeypatch):
    holes = [rodcheck.shape("circle", diameter=9).move(12 + 19 * k, 10) for k in range(5)]
    plate = rodcheck.shape("rectangle", width=100, height=40).subtract(*holes)
    found = []
    for second_core in (False, True):
        monkeypatch.setattr(threads, "_has_second_core", lambda answer=second_core: answer)
        found.append(plain(rodcheck.properties(plate)))
    assert found[0] == found[1]


def test_blas_gets_its_threads_back_from_the_last_caller_to_leave():
    rodcheck.torsion(rodcheck.shape("circle", diameter=1))  # loads SciPy
    with threadpool_limits(2, "blas"), ThreadPoolExecutor(1) as other:
        before, first, last = blas_threads(), small_arrays(), small_arrays()
        first.__enter__()
        other.submit(last.__enter__).result()
        first.__exit__(None, None, None)
        assert 1 in blas_threads()
        other.submit(last.__exit__, None, None, None).result()
        assert blas_threads() == before

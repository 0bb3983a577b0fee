"""Judge cases in worker processes. The verdicts come in the order of the cases."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager

from anchorcase.batch.targets import Target
from anchorcase.batch.verdict import Verdict

Judge = Callable[[Target], Verdict]
QUEUED_PER_WORKER = 8


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(judge: Judge, targets: Sequence[Target], jobs: int) -> Generator[Verdict, None, None]:
    waiting = deque(targets)
    while waiting:
        try:
            yield from _drain(judge, waiting, min(jobs, len(waiting)))
        except BrokenExecutor:
            # Any running case may have killed the worker. Only one that dies alone is blamed.
            yield _alone(judge, waiting.popleft())


def _drain(judge: Judge, waiting: deque[Target], jobs: int) -> Iterator[Verdict]:
    """A case leaves `waiting` only with its verdict. The queue is short, so memory stays flat."""
    running: deque[Future[Verdict]] = deque()
    with _pool(jobs) as pool:
        while waiting:
            while len(running) < min(len(waiting), jobs * QUEUED_PER_WORKER):
                running.append(pool.submit(judge, waiting[len(running)]))
            verdict = running.popleft().result()
            waiting.popleft()
            yield verdict


def _alone(judge: Judge, target: Target) -> Verdict:
    try:
        with _pool(1) as pool:
            return pool.submit(judge, target).result()
    except BrokenExecutor:
        fault = "the process that was solving this case died, perhaps for want of memory"
        return Verdict(target.name, "no answer", faults=(fault,))


@contextmanager
def _pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(jobs, initializer=_start_worker) as pool:
        try:
            yield pool
        except BaseException:  # an interrupted run does not wait for a long solve
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

"""Where runs are done: in joblib's processes, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, TypeVar

import joblib
import psutil
from joblib.externals.loky.process_executor import ShutdownExecutorError

from optviz.core.errors import InputError, quoted
from optviz.core.parameters import Parameters, number

T = TypeVar("T")
R = TypeVar("R")

_CONNECT_SECONDS = 10


class WorkersStopped(RuntimeError):
    """A process has one pool of workers, which joblib stops when any study on it fails."""


class _Jobs(Parameters):
    link_prefix = ""

    jobs: int = number(-1, "Jobs", valid=(-1, 1024), help="Worker processes; -1 for all cores.")


@dataclass(frozen=True)
class Workers:
    count: int = -1  # joblib's word for all cores
    scheduler: str | None = None
    yielding: bool = False  # whether they give way to everything else on the machine
    at_once: int | None = None  # the most items that are handed out and not yet done

    @classmethod
    def read(cls, jobs: int | str | None, scheduler: str | None) -> "Workers":
        count = _Jobs.read({} if jobs is None else {"jobs": jobs}).jobs
        if count == 0:
            raise InputError("jobs must be 1 or more, or -1 for all cores, not 0.", "jobs")
        if scheduler is not None and jobs is not None:
            raise InputError("Give jobs or a scheduler, not both: a cluster has its own workers.")
        return cls(count, scheduler)

    @property
    def apart(self) -> bool:
        """Whether work leaves this process."""
        return self.scheduler is not None or joblib.effective_n_jobs(self.count) > 1

    def each(self, work: Callable[[T], R], items: Iterable[T], then: Callable[[R], None]) -> None:
        """Calls `then`, in this thread, with each result as it comes."""
        with self._backend():
            # joblib's own batches last for seconds, and a finished run must be saved at once.
            parallel = joblib.Parallel(
                self.count,
                return_as="generator_unordered",
                batch_size=1,
                pre_dispatch=self.at_once or "2 * n_jobs",
            )
            results = parallel(joblib.delayed(work)(item) for item in items)
            try:
                for result in results:
                    then(result)
            except BaseException as error:
                results.throw(error)  # stops the workers; merely dropping it would also warn

    @contextmanager
    def _backend(self) -> Iterator[None]:
        if self.scheduler is not None:
            with _cluster(self.scheduler) as client, joblib.parallel_config("dask", client=client):
                yield
            return
        start = {"initializer": _start_worker, "initargs": (os.getpid(), self.yielding)}
        try:
            with joblib.parallel_config("loky", **start):
                yield
        except BrokenExecutor as error:
            raise InputError(
                "A worker process was killed, perhaps for lack of memory. The runs that had "
                "finished are kept."
            ) from error
        except RuntimeError as error:
            if ShutdownExecutorError in (type(error), type(error.__context__)):
                raise WorkersStopped("Another study has stopped the workers.") from error
            raise


@contextmanager
def _cluster(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'A scheduler needs Dask. In the clone of optviz, run: pip install ".[cluster]"'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {quoted(address)}: {error}") from None
    with client:
        # A lambda travels whole, so it can ask a worker that has never heard of optviz.
        found = client.run(lambda: bool(__import__("importlib.util").util.find_spec("optviz")))
        if lacking := [worker for worker, has_it in found.items() if not has_it]:
            raise InputError(f"optviz is not installed on the Dask worker {lacking[0]}.")
        try:
            yield client
        except InputError:
            raise
        except Exception as error:  # a run's own errors never get here
            raise InputError(
                f"The Dask cluster did not finish the study ({type(error).__name__}: {error}). The "
                "runs that had finished are kept."
            ) from error


def _start_worker(parent_id: int, yielding: bool) -> None:
    # The parent stops its workers itself. One that died while sending a result would hang joblib.
    for request in (signal.SIGINT, signal.SIGTERM):
        signal.signal(request, signal.SIG_IGN)
    if yielding:
        with suppress(psutil.Error):
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 19))
    threading.Thread(target=_outlive_nobody, args=[parent_id], daemon=True).start()


def _outlive_nobody(parent_id: int) -> None:
    """A parent that is killed outright cannot stop its workers."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(1)

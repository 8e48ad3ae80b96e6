"""The app's studies. Threads of their own feed them to the workers in turns; requests only look."""

import logging
import threading
import time
from collections import deque
from dataclasses import replace

import joblib

from optviz.core.errors import InputError
from optviz.studies.plan import Plan
from optviz.studies.running.cache import Cache
from optviz.studies.running.task import ABANDONED_SECONDS, Task
from optviz.studies.running.workers import Workers, WorkersStopped

MOST_RUNNING = 16
_MOST_REMEMBERED = 8
_TURN_SECONDS = 1.0
_WATCHING_SECONDS = 5.0  # a viewer who has not looked for this long has gone
_CLOSING_SECONDS = 3.0
_LONG_RUN = 100_000  # evaluations


class QueueFull(InputError):
    pass


class StudyQueue:
    def __init__(self, cache: Cache, workers: Workers | None = None) -> None:
        self.cache = cache
        self._lock = threading.RLock()
        self._tasks: dict[str, Task] = {}  # the most recently seen last
        # A turn lasts as long as its runs do. So long runs have a line of their own, which always
        # leaves a worker for the others.
        cores = min(joblib.cpu_count(), 60)  # Windows allows 61 workers
        workers = workers or Workers(cores + 1, yielding=True)
        self._short = _Line(workers, self._lock)
        self._long = _Line(replace(workers, at_once=cores), self._lock)

    def find(self, plan: Plan, viewer: str | None = None) -> Task:
        """The one task for this plan. It starts nothing."""
        task = self._tasks.get(self.cache.name_for(plan)) or Task(plan, self.cache)
        with self._lock:
            task = self._tasks[task.name] = self._tasks.pop(task.name, task)
            if viewer is not None:
                task.seen_by(viewer)
            resting = [other for other in self._tasks.values() if other not in self._queued]
            for forgotten in resting[:-_MOST_REMEMBERED]:
                del self._tasks[forgotten.name]
        return task

    def start(self, task: Task) -> None:
        with self._lock:
            if task.state in ("idle", "failed"):
                self._make_room()
                self._tasks[task.name] = task
                self._line_of(task).join(task)

    def leave(self, task: Task, viewer: str, cancel: bool = False) -> None:
        """Stops the task, unless somebody else is watching."""
        with self._lock:
            task.viewers.pop(viewer, None)
            if task.state == "running" and not task.watched_within(_WATCHING_SECONDS):
                self._line_of(task).dismiss(task)
            if cancel:
                task.cancelled_by = viewer

    def close(self) -> bool:
        """Stops every study, and says whether all their runs have ended."""
        with self._lock:
            for task in self._queued:
                self._line_of(task).dismiss(task)
        threads = [thread for line in (self._short, self._long) if (thread := line.thread)]
        for thread in threads:
            thread.join(timeout=_CLOSING_SECONDS)
        return not any(thread.is_alive() for thread in threads)

    @property
    def _queued(self) -> list[Task]:
        return [*self._short.tasks, *self._long.tasks]

    def _line_of(self, task: Task) -> "_Line":
        longest = max(case.budget for case in task.study.plan.cases)
        return self._long if longest > _LONG_RUN else self._short

    def _make_room(self) -> None:
        running = [task for task in self._queued if task.state == "running"]
        if len(running) < MOST_RUNNING:
            return
        for task in running:
            if not task.watched_within(ABANDONED_SECONDS):
                self._line_of(task).dismiss(task)
                return
        raise QueueFull(f"The server is running {MOST_RUNNING} studies. Waiting for one to end…")


class _Line:
    """Tasks that take turns. The first is having its turn; `join` and `dismiss` need the lock."""

    def __init__(self, workers: Workers, lock: threading.RLock) -> None:
        self.tasks: deque[Task] = deque()
        self.thread: threading.Thread | None = None
        self._workers = workers
        self._lock = lock

    def join(self, task: Task) -> None:
        task.begin()
        if task not in self.tasks:
            self.tasks.append(task)
        if self.thread is None:
            self.thread = threading.Thread(target=self._serve, daemon=True)
            self.thread.start()

    def dismiss(self, task: Task) -> None:
        task.halt()
        if task is not self.tasks[0]:  # the first leaves when its turn has ended
            self.tasks.remove(task)
            task.close_folder()

    def _serve(self) -> None:
        while True:
            task = self.tasks[0]
            error = self._give_turn(task) if task.state == "running" else ""
            with self._lock:
                self.tasks.popleft()
                if task.study.complete:
                    task.state = "complete"
                elif error:
                    task.state, task.error = "failed", error
                if task.state == "running":
                    self.tasks.append(task)
                else:
                    task.close_folder()
                if not self.tasks:
                    self.thread = None
                    return

    def _give_turn(self, task: Task) -> str:
        """What went wrong, if anything. Whatever it is, the other studies go on."""
        ends: float | None = None

        def goes_on() -> bool:
            nonlocal ends
            ends = ends or time.monotonic() + _TURN_SECONDS  # from the first run, so there is one
            return len(self.tasks) == 1 or time.monotonic() < ends

        try:
            task.take_turn(self._workers, goes_on)
        except WorkersStopped:
            pass  # its next turn starts new ones
        except InputError as error:
            return str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("A study failed.")
            return f"{type(error).__name__}: {error}"
        return ""

"""A user's algorithm or function on its way to a worker, which has loaded nothing."""

import pickle
from functools import lru_cache
from typing import Any

import cloudpickle

from optviz.core.errors import InputError


class Parcel:
    """It is packed at most once, and only if it leaves this process."""

    def __init__(self, name: str, content: Any) -> None:
        self._name = name
        self._content = content
        self._packed = b""

    def open(self) -> Any:
        """In the worker, so that what it cannot import fails one run and not the worker."""
        return _unpacked(self._content) if isinstance(self._content, bytes) else self._content

    def pack(self) -> bytes:
        try:
            self._packed = self._packed or cloudpickle.dumps(self._content)
        except Exception as error:
            raise InputError(
                f"{self._name} uses something that cannot be sent to a worker process ({error}). "
                "Make that inside the function, or run with one job."
            ) from None
        return self._packed

    def __reduce__(self) -> tuple[Any, ...]:
        return Parcel, (self._name, self.pack())


@lru_cache(maxsize=16)
def _unpacked(packed: bytes) -> Any:
    return pickle.loads(packed)

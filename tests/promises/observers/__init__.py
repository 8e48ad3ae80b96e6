"""They look only through what is public, so they hold wherever the modules move."""

from tests.promises.observers import commands, library, links, runs  # noqa: F401

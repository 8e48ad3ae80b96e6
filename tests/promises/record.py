"""Records a release: `python -m tests.promises.record COMMIT`, with that commit's product."""

import json
import os
import sys
import tempfile

import tests.promises.observers  # noqa: F401
from tests.promises.releases import HERE, OBSERVERS, RELEASES, observed


def record(folder):
    if folder in RELEASES:
        sys.exit(f"{folder.name} is recorded already, and a record is never made again.")
    texts = {
        kind: "".join(f"{json.dumps([given, observed(kind, given)])}\n" for given in cases())
        for kind, (cases, _) in OBSERVERS.items()
    }
    folder.mkdir(exist_ok=True)
    for kind, text in texts.items():
        (folder / f"{kind}.jsonl").write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        os.environ["OPTVIZ_CACHE"] = cache
        record(HERE / sys.argv[1])

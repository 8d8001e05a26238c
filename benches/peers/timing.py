"""Times a peer's job, with its imports and the interpreter's start left out."""

import json
import sys
import time
from collections.abc import Callable
from io import BytesIO
from pathlib import Path


Files = dict[str, BytesIO]


def report(job: Callable[[Files], dict[str, float]]) -> None:
    """Runs the job on the bytes in the folder named on the command line, and prints its time and answers."""
    files = {path.name: BytesIO(path.read_bytes()) for path in Path(sys.argv[1]).iterdir()}
    started = time.perf_counter()
    answers = job(files)
    seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds, "answers": {name: float(value) for name, value in answers.items()}}))

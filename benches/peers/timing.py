"""Times a peer's job, with its imports and the interpreter's start left out."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path


def report(job: Callable[[Path], dict[str, float]]) -> None:
    """Runs the job on the folder named on the command line, and prints its time and answers."""
    started = time.perf_counter()
    answers = job(Path(sys.argv[1]))
    seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds, "answers": {name: float(value) for name, value in answers.items()}}))

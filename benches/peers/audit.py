"""Welch's interval for every variable of a long table, with no loop in Python."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import stdtrit
from timing import report


def audit(folder: Path) -> dict[str, float]:
    groups = pd.read_csv(folder / "log.csv").groupby(["time", "variable"])[["system", "model"]]
    counts, means = groups.count().to_numpy(), groups.mean().to_numpy()
    squared_errors = groups.var().to_numpy() / counts
    variance = squared_errors.sum(axis=1)
    df = variance**2 / (squared_errors**2 / (counts - 1)).sum(axis=1)
    half = stdtrit(df, 0.975) * np.sqrt(variance)
    difference = means[:, 0] - means[:, 1]
    lower, upper = difference - half, difference + half
    return {"weight": ((lower > 0) | (upper < 0)).sum(), "lower": lower.sum(), "upper": upper.sum()}


report(audit)

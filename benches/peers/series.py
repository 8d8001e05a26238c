"""GRA and the usual metrics of two series on different grids, with pandas and NumPy."""

from pathlib import Path

import numpy as np
import pandas as pd
from timing import report

RHO = 0.5


def compare(folder: Path) -> dict[str, float]:
    system = pd.read_csv(folder / "measured.csv")
    model = pd.read_csv(folder / "run.csv")
    system = system[system["time"].between(model["time"].iloc[0], model["time"].iloc[-1])]
    o = system["level"].to_numpy()
    s = np.interp(system["time"], model["time"], model["level"])

    error = s - o
    d = np.abs(error)
    least, most = d.min(), d.max()
    mean, mse = o.mean(), np.mean(error**2)
    r = np.corrcoef(o, s)[0, 1]
    oo, ss, so = o @ o, s @ s, s @ o
    return {
        "points": len(o),
        "similarity": np.mean((least + RHO * most) / (d + RHO * most)),
        "rmse": np.sqrt(mse),
        "mae": d.mean(),
        "max_error": most,
        "nmbe": error.mean() / mean,
        "cv_rmse": np.sqrt(mse) / mean,
        "r": r,
        "nse": 1 - mse / o.var(),
        "kge": 1 - np.sqrt((r - 1) ** 2 + (s.std() / o.std() - 1) ** 2 + (s.mean() / mean - 1) ** 2),
        "magnitude": np.sqrt(ss / oo) - 1,
        "phase": np.arccos(so / np.sqrt(ss * oo)) / np.pi,
    }


report(compare)

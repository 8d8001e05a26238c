"""The mean similarity over all pairs of classes of each extended ontology, vectorized in NumPy."""

import csv
from graphlib import TopologicalSorter
from pathlib import Path

import numpy as np
from timing import report

Parents = dict[str, list[str]]


def read(path: Path) -> Parents:
    parents: Parents = {}
    with path.open() as file:
        for row in csv.DictReader(file):
            parents.setdefault(row["class"], []).extend(filter(None, [row["parent"]]))
    return parents


def mean_similarity(parents: Parents) -> float:
    """Row i of `common` holds the depth of class i's deepest common ancestor with every class."""
    depth_of: dict[str, int] = {}
    for name in TopologicalSorter(parents).static_order():
        depth_of[name] = 1 + max((depth_of[parent] for parent in parents[name]), default=1)
    names = sorted(depth_of, key=depth_of.__getitem__)
    number = {name: index for index, name in enumerate(names)}
    depths = np.array([depth_of[name] for name in names])
    count = len(names)

    descendants: list[list[int]] = [[] for _ in names]
    lineages: list[set[int]] = []
    for index, name in enumerate(names):
        lineages.append({index}.union(*(lineages[number[parent]] for parent in parents[name])))
        for ancestor in lineages[index]:
            descendants[ancestor].append(index)

    levels, starts = np.unique(depths, return_index=True)
    common = np.empty((count, count), dtype=np.min_scalar_type(depths.max()))
    total = 0.0
    for index, name in enumerate(names):
        row = common[index]
        above = [common[number[parent]] for parent in parents[name]]
        row[:] = above[0] if above else 1
        for other in above[1:]:
            np.maximum(row, other, out=row)
        row[descendants[index]] = depths[index]
        # Only the classes before this one, so that each pair counts once.
        reached = np.searchsorted(starts, index)
        if reached:
            sums = np.add.reduceat(row[:index], starts[:reached], dtype=np.uint32)
            total += sums @ (2 / (levels[:reached] + depths[index]))
    return total / (count * (count - 1) / 2)


def job(folder: Path) -> dict[str, float]:
    system, model = read(folder / "system.csv"), read(folder / "model.csv")
    # Here every class descends from a shared root, so each side gains all that it lacks.
    return {"system": mean_similarity(model | system), "model": mean_similarity(system | model)}


report(job)

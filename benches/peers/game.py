"""Counts the runs of a fidelity game, layer by layer over merged positions. The model is assumed never to lose."""

import json
import math
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from timing import report

State = tuple[str, tuple[int, ...]]
Move = tuple[str, float, State]


def machine(automaton: dict[str, Any]) -> tuple[State, Callable[[State], list[Move]]]:
    """The initial state, and the moves from any state. The buffer's guards and actions are valid Python."""
    names = list(automaton["variables"])
    leaving = defaultdict(list)
    for row in automaton["transitions"]:
        guard = compile(row.get("guard", "True"), "guard", "eval")
        leaving[row["from"]].append((row, guard, compile(row.get("action", ""), "action", "exec")))

    @cache
    def moves(state: State) -> list[Move]:
        found = []
        for row, guard, action in leaving[state[0]]:
            values = dict(zip(names, state[1]))
            if eval(guard, {}, values):
                exec(action, {}, values)
                found.append((row["label"], row["time"], (row["to"], tuple(values.values()))))
        return found

    return (automaton["initial"], tuple(automaton["variables"].values())), moves


def count_runs(folder: Path) -> dict[str, float]:
    study = json.loads((folder / ".plan.json").read_text())["studies"][0]
    system_start, system_moves = machine(study["system"])
    model_start, model_moves = machine(study["model"])

    @cache
    def plays(system: State, model: State) -> list[tuple[State, State, float]]:
        return [
            (system_to, model_to, taken - time)
            for label, time, system_to in system_moves(system)
            for answer, taken, model_to in model_moves(model)
            if answer == label
        ]

    layer: dict[tuple[State, State, float], int] = {(system_start, model_start, 0): 1}
    positions = 1
    for _ in range(study["plays"]):
        following: dict[tuple[State, State, float], int] = defaultdict(int)
        for (system, model, error), ways in layer.items():
            for system_to, model_to, gap in plays(system, model):
                following[system_to, model_to, error + gap] += ways
        layer = following
        positions += len(layer)
    return {"runs_log10": math.log10(sum(layer.values())), "positions": positions}


report(count_runs)

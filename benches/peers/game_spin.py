"""Has SPIN visit the positions of a fidelity game, one state each, and times its verifier alone."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

PLAYERS = ("system", "model")


def promela(study: dict[str, Any]) -> str:
    """The product of the two automata, with a move and its answer as one indivisible step."""

    def own(player: str, expression: str) -> str:
        return re.sub(r"[A-Za-z_]\w*", lambda name: f"{player}_{name[0]}", expression)

    states = sorted({row[end] for player in PLAYERS for row in study[player]["transitions"] for end in ("from", "to")})
    lines = ["short play, error;"]
    for player in PLAYERS:
        lines.append(f"byte {player} = {states.index(study[player]['initial'])};")
        lines += [f"short {player}_{name} = {value};" for name, value in study[player]["variables"].items()]
    lines.append("active proctype game() { end: do")
    for move in study["system"]["transitions"]:
        for answer in study["model"]["transitions"]:
            if move["label"] != answer["label"]:
                continue
            guards = [f"play < {study['plays']}"]
            actions = ["play++", f"error = error + ({answer['time'] - move['time']})"]
            for player, row in zip(PLAYERS, (move, answer)):
                guards += [f"{player} == {states.index(row['from'])}", f"({own(player, row.get('guard', '1'))})"]
                actions += [f"{player} = {states.index(row['to'])}", own(player, row.get("action", ""))]
            lines.append(f":: d_step {{ {' && '.join(guards)} -> {'; '.join(filter(None, actions))} }}")
    return "\n".join([*lines, "od }", ""])


def main() -> None:
    study = json.loads((Path(sys.argv[1]) / ".plan.json").read_text())["studies"][0]
    with TemporaryDirectory() as folder:

        def run(*command: str) -> str:
            return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout

        (Path(folder) / "game.pml").write_text(promela(study))
        run("spin", "-a", "game.pml")
        run("cc", "-O2", "-DSAFETY", "-DNOREDUCE", "-DNOFAIR", "-o", "pan", "pan.c")
        started = time.perf_counter()
        # A hash table that fits the job: setting up the default one would take longer than the search.
        printed = run("./pan", "-n", "-w20", f"-m{study['plays'] + 10}")
        seconds = time.perf_counter() - started
    states = float(re.findall(r"(\S+) states, stored", printed)[0])
    print(json.dumps({"seconds": seconds, "work": states, "answers": {"positions": states}}))


main()

import { Random } from "../../examples/random.ts";
import { type Job, python } from "../job.ts";

const ROWS = 1_000_000;

/** A slow swing and a fast one, with noise, sampled every `step`. */
function table(rows: number, step: number, gain: number, random: Random): string {
  const lines = Array.from({ length: rows }, (_, row) => {
    const time = row * step;
    const level = 50 + gain * 20 * Math.sin(time / 300) + 3 * Math.sin(time / 7) + random.normal(0, 0.5);
    return `${time.toFixed(4)},${level.toFixed(6)}\n`;
  });
  return `time,level\n${lines.join("")}`;
}

export const job: Job = {
  title: "Two CSV files of a million rows on different grids: GRA and metrics",
  input(scale) {
    const random = new Random(1);
    const [system, model] = [
      { file: "measured.csv", column: "level" },
      { file: "run.csv", column: "level" },
    ];
    return {
      plan: {
        simcred: 1,
        studies: [{ id: "level", kind: "credibility", nodes: [{ id: "level", method: "gra", system, model }] }],
      },
      files: {
        [system.file]: table(ROWS * scale, 0.01, 1, random),
        [model.file]: table(ROWS * scale, 0.0103, 1.05, random),
      },
    };
  },
  answers({ studies: [study] }) {
    const node = study?.kind === "credibility" ? study.nodes?.[0] : undefined;
    const numbers = { similarity: node?.similarity, ...node?.metrics, ...node?.metrics?.sprague_geers };
    return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, Number(value)]));
  },
  peers: [{ name: "pandas and NumPy", target: 2.5, run: python("series.py") }],
};

/**
 * Writes this example's synthetic data: a probe thrown from an aircraft into a wind, as a point mass
 * with drag. The "flight test" is the same equations with sensor noise; the model has the wind's sign reversed.
 */
import { writeFileSync } from "node:fs";
import { Random } from "../random.ts";

const [MASS, AREA, DRAG_COEFFICIENT, GRAVITY] = [40, 0.12, 0.8, 9.81];
const [DURATION, STEP] = [40, 0.01];
/** The wind blows mostly across the track: its shares along it and across it. */
const [ALONG, ACROSS] = [0.6, 0.8];

/** Each column, and the standard deviation of its sensor's noise. */
const NOISE = {
  "Downrange (m)": 2,
  "Crossrange (m)": 2,
  "Height (m)": 1,
  "Ground speed (m/s)": 0.3,
  "Airspeed (m/s)": 0.3,
  "Air density (kg/m3)": 0.002,
  "Wind (m/s)": 0.3,
};

type Readings = Record<keyof typeof NOISE, number>;

const random = new Random(2017);

const windAt = (height: number): number => 24 * (height / 4000) ** 2 + 2 * Math.sin(height / 300);
const densityAt = (height: number): number => 1.225 * Math.exp(-height / 9500);

/** The readings after each step, by the semi-implicit Euler method. */
function fly(windSign: 1 | -1): Readings[] {
  let [x, y, height, vx, vy, climb] = [0, 0, 4000, 140, 0, 0];
  return Array.from({ length: DURATION / STEP + 1 }, () => {
    const [wind, density] = [windSign * windAt(height), densityAt(height)];
    const [flowX, flowY] = [vx - ALONG * wind, vy - ACROSS * wind];
    const airspeed = Math.hypot(flowX, flowY, climb);
    const readings = {
      "Downrange (m)": x,
      "Crossrange (m)": y,
      "Height (m)": height,
      "Ground speed (m/s)": Math.hypot(vx, vy),
      "Airspeed (m/s)": airspeed,
      "Air density (kg/m3)": density,
      "Wind (m/s)": wind,
    };
    const braking = (density * airspeed * DRAG_COEFFICIENT * AREA) / (2 * MASS);
    vx -= braking * flowX * STEP;
    vy -= braking * flowY * STEP;
    climb -= (braking * climb + GRAVITY) * STEP;
    [x, y, height] = [x + vx * STEP, y + vy * STEP, height + climb * STEP];
    return readings;
  });
}

function write(name: string, flight: Readings[], stepsPerRow: number, noisy: boolean): void {
  const columns = Object.keys(NOISE) as (keyof Readings)[];
  const cell = (readings: Readings, column: keyof Readings): string =>
    random.normal(readings[column], noisy ? NOISE[column] : 0).toFixed(NOISE[column] < 0.1 ? 4 : 2);
  const rows = flight.flatMap((readings, step) =>
    step % stepsPerRow === 0 ? [[(step * STEP).toFixed(1), ...columns.map((column) => cell(readings, column))]] : [],
  );
  const lines = [["Time (s)", ...columns], ...rows].map((cells) => `${cells.join(",")}\n`);
  writeFileSync(new URL(name, import.meta.url), lines.join(""));
}

write("flight-test.csv", fly(1), 50, true);
write("simulation.csv", fly(-1), 40, false);

/**
 * Writes the example's synthetic data: `npx tsx examples/charging-depot/generate.ts`.
 *
 * One small simulation plays both the depot and its model. The depot's chargers vary and its
 * meters are noisy. The model has one fault: it is fed the weather in Fahrenheit, so it never
 * finds the morning cold enough to preheat a bus. `corrected/run.csv` is the run without the fault.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "../random.ts";

const BUSES = 24;
const CHARGERS = 8;
const CHARGER_KW = 120;
const BATTERY_KWH = 400;
const HEATER_KW_PER_DEGREE = 2.2;
const PREHEAT_BELOW_CELSIUS = 10;
const PREHEAT_MINUTES = 75;
const BUILDING_KW = 45;
/** Times are minutes from here. */
const EVENING = Date.UTC(2026, 0, 14, 18);
const NIGHT_MINUTES = 13 * 60;

type Bus = { returns: number; leaves: number; charge: number };
type Stay = Bus & { plugs: number; unplugs: number; kw: number };

const random = new Random(1);

function fleet(): Bus[] {
  return Array.from({ length: BUSES }, (_, index) => ({
    returns: 30 + 11 * index + 20 * random.uniform(),
    leaves: 675 + 3.5 * index,
    charge: random.normal(38, 7),
  }));
}

/** First come, first served. `spread` is how much the chargers' power varies from session to session. */
function night(buses: Bus[], spread: number): Stay[] {
  const freeAt = Array<number>(CHARGERS).fill(0);
  return buses
    .toSorted((a, b) => a.returns - b.returns)
    .map((bus) => {
      const soonest = Math.min(...freeAt);
      const kw = CHARGER_KW * random.normal(1, spread);
      const plugs = Math.max(bus.returns, soonest);
      const unplugs = plugs + (60 * BATTERY_KWH * (1 - bus.charge / 100)) / kw;
      freeAt[freeAt.indexOf(soonest)] = unplugs;
      return { ...bus, plugs, unplugs, kw };
    });
}

const times = (step: number, from = 0, to = NIGHT_MINUTES) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
const clock = (minute: number) => new Date(EVENING + minute * 60_000).toISOString().slice(0, 16).replace("T", " ");
const celsius = (minute: number) => -3 + 4 * Math.cos((Math.PI * minute) / 720);
const fahrenheit = (minute: number) => 32 + 1.8 * celsius(minute);
const charging = (stays: Stay[], minute: number) => stays.filter((s) => s.plugs <= minute && minute < s.unplugs);

function load(stays: Stay[], step: number, weather: (minute: number) => number, noise: number) {
  return times(step).map((minute) => {
    const warming = stays.filter(({ leaves }) => leaves - PREHEAT_MINUTES <= minute && minute < leaves).length;
    const cold = Math.max(0, PREHEAT_BELOW_CELSIUS - weather(minute));
    const chargers = charging(stays, minute).reduce((sum, { kw }) => sum + kw, 0) * random.normal(1, noise);
    const heaters = warming * HEATER_KW_PER_DEGREE * cold * random.normal(1, 3 * noise);
    return {
      Time: clock(minute),
      "Depot load (kW)": (BUILDING_KW * random.normal(1, 6 * noise) + chargers + heaters).toFixed(0),
      "Charging (kW)": chargers.toFixed(0),
      "Preheating (kW)": heaters.toFixed(0),
      "Outdoor temperature": random.normal(weather(minute), 12 * noise).toFixed(1),
    };
  });
}

function yard(stays: Stay[]) {
  return times(60, 60, 600).map((minute) => ({
    Time: clock(minute),
    "Buses charging": charging(stays, minute).length,
    "Buses waiting": stays.filter(({ returns, plugs }) => returns <= minute && minute < plugs).length,
    "Buses ready": stays.filter(({ unplugs }) => unplugs <= minute).length,
  }));
}

function write(name: string, rows: Record<string, string | number>[]): void {
  const path = join(dirname(fileURLToPath(import.meta.url)), name);
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, lines.map((cells) => `${cells.join(",")}\n`).join(""));
}

// The model replays the night's own buses.
const tonight = fleet();
const [depot, model] = [night(tonight, 0.04), night(tonight, 0)];
write("meters.csv", load(depot, 10, celsius, 0.02));
write("run.csv", load(model, 5, fahrenheit, 0));
write("corrected/run.csv", load(model, 5, celsius, 0));
write("yard-counted.csv", yard(depot));
write("yard-simulated.csv", yard(model));

const sessions = (nights: number, spread: number) =>
  Array.from({ length: nights }, () => night(fleet(), spread))
    .flat()
    .map(({ charge, plugs, unplugs }) => ({
      "Charge on return (%)": charge.toFixed(1),
      "Charging time (min)": (unplugs - plugs).toFixed(1),
    }));
write("sessions-logged.csv", sessions(4, 0.04));
write("sessions-simulated.csv", sessions(5, 0));

// Seeded damage to a valid plan, of the kinds that hand editing does.

const ODD_VALUES = [
  null,
  true,
  "",
  "?",
  "NaN",
  0,
  -1,
  0.5,
  1,
  2,
  1e-300,
  1e300,
  -1e308,
  1e308,
  5e-324,
  2 ** 53,
  [],
  {},
  [[]],
  [null],
  [0, 0],
  "constructor",
];

export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Every place in a value, as its parent and key. Of a long list, only the ends. */
function places(value) {
  if (!(value instanceof Object)) return [];
  const keys = Object.keys(value);
  const chosen = Array.isArray(value) && keys.length > 4 ? [...keys.slice(0, 3), keys.at(-1)] : keys;
  return chosen.flatMap((key) => [[value, key], ...places(value[key])]);
}

export function damaged(plan, below) {
  const copy = structuredClone(plan);
  for (let left = 1 + below(2); left > 0; left--) {
    const all = places(copy).filter(([, key]) => key !== "simcred");
    if (all.length === 0) break;
    const pick = (list) => list[below(list.length)];
    const [parent, key] = pick(all);
    // A value of the same type gets past the schema, and so tests the mathematics.
    const alike = [...ODD_VALUES, ...all.map(([owner, name]) => owner[name])].filter(
      (value) => typeof value === typeof parent[key],
    );
    const how = below(5);
    if (how > 0) parent[key] = structuredClone(pick(how === 1 ? ODD_VALUES : alike));
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
  }
  return copy;
}

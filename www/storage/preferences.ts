/** Small settings. Where storage is forbidden they last until the tab closes, which loses no work. */

interface Preference {
  value: string | undefined;
}

function preference(key: string, storage: () => Storage): Preference {
  let fallback: string | undefined;
  return {
    get value() {
      try {
        return storage().getItem(key) ?? fallback;
      } catch {
        return fallback;
      }
    },
    set value(value) {
      fallback = value;
      try {
        if (value === undefined) storage().removeItem(key);
        else storage().setItem(key, value);
      } catch {
        // The fallback has it.
      }
    },
  };
}

export const theme = preference("simcred.theme", () => localStorage);

export const linkBase = preference("simcred.link-base", () => localStorage);

/** The stored plan that this tab has open, so that a reload comes back to it. */
export const openPlanId = preference(`simcred.open ${location.pathname}`, () => sessionStorage);

// Keeps each state in the address, and in the tab's own history, which has room for more.
//
// Browsers limit how often those may change, and a reload may miss the last change. So each state also goes
// at once into the tab's storage, under the key of its entry of the history, where it is looked for first.

import { byId } from "./dom";
import { fragmentOf, stateIn } from "./link";
import { type State, USUAL } from "./state";

const PAUSE_MS = 350;

/** What an entry of the history holds. */
type Kept = Partial<State> & { key?: string };

/** The tab's storage may be full or forbidden. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | null {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

export class Address {
  /** That of the entry which the page shows. */
  private key = "";
  private waiting: State | null = null;
  private timer: number | null = null;
  /** Whether the last state would outlive a reload. */
  isKept = true;

  /** Turns to the present entry of the history, and gives its state if it has one. */
  enter(): State | null {
    const entry = (history.state as Kept | null) ?? {};
    this.key = entry.key ?? `attractor-cycle ${crypto.getRandomValues(new Uint32Array(2)).join()}`;
    this.endPause();
    const stored = withStorage((storage) => storage.getItem(this.key));
    const kept = stored === null ? entry : (JSON.parse(stored) as Kept);
    const linked = stateIn(location.hash.slice(1));
    return kept.text === undefined ? linked : { ...USUAL, ...linked, ...kept, text: kept.text };
  }

  keep(state: State): void {
    this.waiting = state;
    const isStored = this.store(state);
    if (this.timer === null || !isStored) {
      this.flush();
    }
  }

  private store(state: State): boolean {
    const put = (storage: Storage): boolean => {
      // If there is no room for this state, an older one must not stand in for it.
      storage.removeItem(this.key);
      storage.setItem(this.key, JSON.stringify(state));
      return true;
    };
    return withStorage(put) ?? false;
  }

  /** Gives the state that was waiting, if any. */
  private endPause(): State | null {
    const state = this.waiting;
    this.waiting = null;
    window.clearTimeout(this.timer ?? undefined);
    this.timer = null;
    return state;
  }

  private flush(): void {
    const state = this.endPause();
    if (state === null) {
      return;
    }
    const keys = fragmentOf(state);
    byId("unshared", HTMLElement).hidden = keys !== null;
    try {
      history.replaceState({ ...state, key: this.key }, "", `#${keys ?? ""}`);
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
    this.timer = window.setTimeout(() => {
      this.flush();
    }, PAUSE_MS);
  }
}

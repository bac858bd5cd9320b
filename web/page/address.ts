// Keeps each state in the address, and in the tab's own history, which has room for more.
//
// Browsers limit how often those may change, so a state may have to wait. Meanwhile it lies in the tab's
// storage, under the key of its entry of the history. So it outlives a reload, and goes into no other entry.

import { byId } from "./dom";
import { fragmentOf, stateIn } from "./link";
import { type State, USUAL } from "./state";

const PAUSE_MS = 350;

/** What an entry of the history holds. */
type Kept = Partial<State> & { key?: string };

function present(): Kept {
  return (history.state as Kept | null) ?? {};
}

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
    const entry = present();
    this.key = entry.key ?? `attractor-cycle ${crypto.getRandomValues(new Uint32Array(2)).join()}`;
    this.waiting = null;
    window.clearTimeout(this.timer ?? undefined);
    this.timer = null;
    const waited = withStorage((storage) => storage.getItem(this.key));
    const kept = waited === null ? entry : (JSON.parse(waited) as Kept);
    const linked = stateIn(location.hash.slice(1));
    return kept.text === undefined ? linked : { ...USUAL, ...linked, ...kept, text: kept.text };
  }

  keep(state: State): void {
    this.waiting = state;
    if (this.timer === null || !this.putAside(state)) {
      this.flush();
    }
  }

  private putAside(state: State): boolean {
    const put = (storage: Storage): boolean => {
      storage.setItem(this.key, JSON.stringify(state));
      return true;
    };
    return withStorage(put) ?? false;
  }

  private flush(): void {
    const state = this.waiting;
    this.waiting = null;
    window.clearTimeout(this.timer ?? undefined);
    this.timer = null;
    if (state === null) {
      return;
    }
    const keys = fragmentOf(state);
    byId("unshared", HTMLElement).hidden = keys !== null;
    try {
      history.replaceState({ ...state, key: this.key }, "", `#${keys ?? ""}`);
      withStorage((storage) => {
        storage.removeItem(this.key);
      });
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
    this.timer = window.setTimeout(() => {
      this.flush();
    }, PAUSE_MS);
  }
}

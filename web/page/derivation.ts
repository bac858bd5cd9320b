// The derivation as a tree, with the paper's rule at each node and the pairs that the node adds.

import { element, refusal } from "./dom";
import { type Lit, watch } from "./linking";
import type { Shown, Step, Trace } from "./protocol";

/** Deeper lists would only run off the page, so deeper nodes stay at this depth. */
const DEEPEST = 40;

const KEYS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

export class Derivation {
  private lines: [Step, HTMLElement][] = [];

  constructor(
    private readonly frame: HTMLElement,
    private readonly onPoint: (step: Step | null) => void,
  ) {
    // Tab stops at one line only, and the arrow keys lead to the others.
    frame.addEventListener("keydown", (event) => {
      const at = this.lines.findIndex(([, line]) => line === event.target);
      const next = this.lines[at + (KEYS[event.key] ?? NaN)]?.[1];
      if (at >= 0 && next !== undefined) {
        event.preventDefault();
        next.focus();
      }
    });
  }

  show(trace: Shown<Trace>): void {
    this.lines = [];
    if ("refusal" in trace) {
      this.frame.replaceChildren(refusal(trace.refusal));
      return;
    }
    const root = element("ul", "tree");
    // The list at each depth, down to that of the last node's children.
    const lists = [root];
    for (const step of trace.value.steps) {
      const depth = Math.min(step.depth, DEEPEST);
      const line = describe(step);
      const children = element("ul", "");
      line.tabIndex = this.lines.length === 0 ? 0 : -1;
      watch(line, step, this.onPoint);
      this.lines.push([step, line]);
      lists[depth]?.append(element("li", "", line, children));
      lists[depth + 1] = children;
    }
    this.frame.replaceChildren(root);
  }

  /** Lights the points, and the nodes that give the arrows. */
  light({ points, arrows }: Lit): void {
    for (const [{ point, pairs }, line] of this.lines) {
      const isLit = point === null ? pairs.some(([from]) => arrows.has(from)) : points.has(point);
      line.classList.toggle("lit", isLit);
    }
  }
}

function describe(step: Step): HTMLElement {
  const line = element(
    "div",
    step.point === null ? "step" : "step leaf",
    element("code", "", step.text),
    element("span", "rule", `${step.name}: ${step.rule}`),
  );
  if (step.pairs.length > 0) {
    const pairs = step.pairs.map(([from, to]) => `(${String(from)}, ${String(to)})`);
    line.append(element("span", "pairs", `adds ${pairs.join(" ")}${step.hasMorePairs ? " …" : ""}`));
  }
  return line;
}

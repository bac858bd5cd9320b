// The derivation as a tree, with the paper's rule at each node and the pairs that the node adds.

import { element, refusal } from "./dom";
import { watch } from "./linking";
import type { Shown, Step, Trace } from "./protocol";

/** Deeper lists would only run off the page, so deeper nodes stay at this depth. */
const DEEPEST = 40;

export function derivation(trace: Shown<Trace>, onPoint: (step: Step | null) => void): HTMLElement {
  if ("refusal" in trace) {
    return refusal(trace.refusal);
  }
  const root = element("ul", "tree");
  // The list at each depth, down to that of the last node's children.
  const lists = [root];
  for (const step of trace.value.steps) {
    const depth = Math.min(step.depth, DEEPEST);
    const line = describe(step);
    const children = element("ul", "");
    watch(line, step, onPoint);
    lists[depth]?.append(element("li", "", line, children));
    lists[depth + 1] = children;
  }
  return root;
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

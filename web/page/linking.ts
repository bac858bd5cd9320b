// What lights up together: a point or a pair of brackets, in the word, the picture and the table.

import type { Range, Step, Trace } from "./protocol";

export interface Lit {
  points: Set<number>;
  /** Each arrow is known by the point that it leaves. */
  arrows: Set<number>;
  /** In the editor. */
  ranges: Range[];
}

export const NOTHING: Lit = { points: new Set(), arrows: new Set(), ranges: [] };

export class Links {
  private readonly places = new Map<number, Range>();
  private readonly steps: Step[];

  /** With no trace of the editor's text, only the picture and the table are linked. */
  constructor(trace: Trace | null) {
    this.steps = trace?.isTyped === true ? trace.steps : [];
    for (const { point, range } of this.steps) {
      if (point !== null) {
        this.places.set(point, range);
      }
    }
  }

  ofPoint(point: number): Lit {
    const points = new Set([point]);
    return { points, arrows: points, ranges: this.rangesOf(points) };
  }

  ofStep(step: Step): Lit {
    if (step.point !== null) {
      return this.ofPoint(step.point);
    }
    const points = new Set(step.pairs.flat());
    const { from, to } = step.range;
    const hasBrackets = step.depth > 0 && this.steps.length > 0;
    const brackets = [
      { from, to: from + 1 },
      { from: to - 1, to },
    ];
    return {
      points,
      arrows: new Set(step.pairs.map(([source]) => source)),
      ranges: [...(hasBrackets ? brackets : []), ...this.rangesOf(points)],
    };
  }

  /** What is lit by the character at `offset` in the editor. */
  ofOffset(offset: number): Lit {
    const isHere = ({ point, range }: Step): boolean =>
      point === null
        ? offset === range.from || offset === range.to - 1
        : range.from <= offset && offset < range.to;
    const step = this.steps.findLast(isHere);
    return step === undefined ? NOTHING : this.ofStep(step);
  }

  private rangesOf(points: Set<number>): Range[] {
    return [...points].flatMap((point) => this.places.get(point) ?? []);
  }
}

/** Calls `onPoint` with `value` while `target` is pointed at or has the focus, and then with null.
 * A finger leaves before it clicks, so what it taps stays lit. */
export function watch<Value>(
  target: Element,
  value: Value,
  onPoint: (value: Value | null) => void,
): void {
  for (const kind of ["pointerenter", "focusin", "click"]) {
    target.addEventListener(kind, () => {
      onPoint(value);
    });
  }
  for (const kind of ["pointerleave", "focusout"]) {
    target.addEventListener(kind, () => {
      onPoint(null);
    });
  }
}

// What the page and the module say to each other. `src/lib.rs` has the same types.

export interface Input {
  text: string;
  format: string;
  strict: boolean;
  style: string;
  degree: number | null;
}

/** Offsets in units of UTF-16, as the editor counts. */
export interface Range {
  from: number;
  to: number;
}

export type Shown<T> = { value: T } | { refusal: string };

export interface Label extends Range {
  message: string;
}

export interface Fix {
  message: string;
  preview: string;
  edits: (Range & { insert: string })[];
}

export interface Problem {
  code: string;
  message: string;
  notes: string[];
  explanation: string[];
  /** The first is the fault itself. */
  labels: Label[];
  fixes: Fix[];
}

export type Pair = [from: number, to: number];

/** One node of the derivation. */
export interface Step {
  depth: number;
  name: string;
  rule: string;
  text: string;
  range: Range;
  point: number | null;
  pairs: Pair[];
  hasMorePairs: boolean;
}

export interface Trace {
  /** Whether the ranges are in the editor's text. */
  isTyped: boolean;
  steps: Step[];
}

export interface View {
  word: string;
  properties: [name: string, value: string][];
  images: Shown<number[]>;
  svg: Shown<string>;
  trace: Shown<Trace>;
}

export interface Analysis {
  problems: Problem[];
  notice: string | null;
  view: View | null;
  verdict: string | null;
}

export interface Requests {
  formats: { kind: "formats" };
  analyse: { kind: "analyse"; input: Input; meant: Input | null };
  write: { kind: "write"; input: Input; to: string };
}

export interface Answers {
  formats: string[];
  analyse: Analysis;
  write: Shown<string>;
}

/** What the worker posts for each request. */
export type Reply = { answer: unknown } | { failure: string };

// What the page and the module say to each other. `src/lib.rs` has the same types.

export interface Input {
  text: string;
  format: string;
  strict: boolean;
  style: string;
  degree: number | null;
  kind: string;
  showUnchecked: boolean;
  /** With none, the last map is shown. */
  cursor: number | null;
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
  severity: "error" | "warning";
  code: string;
  message: string;
  notes: string[];
  explanation: string[];
  /** The first is the fault itself. */
  labels: Label[];
  fixes: Fix[];
  /** The formats that it recommends. */
  formats: string[];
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
  name: string | null;
  properties: [name: string, value: string][];
  images: Shown<number[]>;
  svg: Shown<string>;
  trace: Shown<Trace>;
}

export interface Analysis {
  problems: Problem[];
  notice: string | null;
  unchecked: number;
  isOneMap: boolean;
  followsCursor: boolean;
  asList: string | null;
  view: View | null;
  verdict: string | null;
}

export interface Requests {
  formats: { kind: "formats" };
  analyse: { kind: "analyse"; input: Input; meant: Input | null };
  write: { kind: "write"; input: Input; to: string };
  spell: { kind: "spell"; input: Input; images: number[] };
}

export interface Answers {
  formats: string[];
  analyse: Analysis;
  write: Shown<string>;
  spell: Shown<{ text: string; degree: number | null }>;
}

/** What the worker posts for each request. */
export type Reply = { answer: unknown } | { failure: string };

// What the page and the module say to each other. `src/lib.rs` has the same types.

export interface Input {
  text: string;
  form: string;
  strict: boolean;
  style: string;
  degree: number | null;
  products: string;
  showUnchecked: boolean;
  /** With none, the last map is shown. */
  cursor: number | null;
  pick: number | null;
}

/** A form that a text can be read as. */
export interface Choice {
  name: string;
  label: string;
}

export interface Doubt {
  remark: string;
  choice: Choice;
  hidesEquations: boolean;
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

export interface Edit extends Range {
  insert: string;
}

export interface Fix {
  message: string;
  preview: string;
  edits: Edit[];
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
  /** The forms that it recommends. */
  forms: Choice[];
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

export interface MenuItem {
  label: string;
  place: Range;
  pick: number | null;
}

export interface Menu {
  items: MenuItem[];
  shown: number | null;
}

export interface Comparison {
  notice: string;
  forms: Choice[];
  doubt: Doubt | null;
  verdict: string;
  differs: boolean;
  problems: Problem[];
}

export interface Analysis {
  problems: Problem[];
  notice: string;
  doubt: Doubt | null;
  unchecked: number;
  isDocument: boolean;
  isOneMap: boolean;
  followsCursor: boolean;
  menu: Menu;
  view: View | null;
  comparison: Comparison | null;
}

export interface Lists {
  forms: Choice[];
  formats: string[];
}

export interface Requests {
  lists: { kind: "lists" };
  open: { kind: "open"; name: string; text: string };
  name: { kind: "name"; input: Input };
  analyse: { kind: "analyse"; input: Input; meant: Input | null };
  write: { kind: "write"; input: Input; to: string };
  spell: { kind: "spell"; input: Input; images: number[] };
}

export interface Answers {
  lists: Lists;
  open: string;
  name: string;
  analyse: Analysis;
  write: Shown<string>;
  spell: Shown<{ text: string; form: string; degree: number | null }>;
}

/** What the worker posts for each request. */
export type Reply = { answer: unknown } | { failure: string };

// Opens a file as a state, and saves a text.

import { element } from "./dom";
import { LONGEST_TEXT } from "./editor";
import { type State, USUAL } from "./state";

const MARK = "\ufeff";
const BY_EXTENSION: [RegExp, Partial<State>][] = [
  [/\.(tex|ltx|rnw)$/i, { kind: "latex" }],
  [/\.(md|markdown|qmd|rmd|mdx)$/i, { kind: "markdown" }],
  [/\.acn$/i, { kind: "words" }],
  [/\.(csv|tsv)$/i, { format: "table" }],
];

/** The state for a file, or why it has none. Nothing is guessed, since the text may be saved again. */
export async function stateOf(file: File): Promise<State | string> {
  if (file.size > LONGEST_TEXT) {
    return `${file.name} is too long for this page. The command takes more.`;
  }
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(await file.arrayBuffer());
  } catch {
    return `${file.name} cannot be read as UTF-8. Save it in that encoding, and open it again.`;
  }
  const hasMark = text.startsWith(MARK);
  const origin = { name: file.name, lineEnding: /\r\n?|\n/.exec(text)?.[0] ?? "\n", hasMark };
  const reading = BY_EXTENSION.find(([extension]) => extension.test(file.name))?.[1];
  return { ...USUAL, ...reading, origin, text: hasMark ? text.slice(1) : text };
}

export function download(name: string, text: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Saves the text as the file that it came from was written. */
export function save({ text, origin }: State): void {
  const lines = text.replaceAll("\n", origin?.lineEnding ?? "\n");
  download(origin?.name ?? "maps.txt", (origin?.hasMark === true ? MARK : "") + lines);
}

// Opens a file as a state, and saves a text.

import { element } from "./dom";
import { LONGEST_TEXT } from "./editor";
import { endingsOf, withEndings } from "./endings";
import type { Engine } from "./engine";
import { inputOf, type State, USUAL } from "./state";

const MARK = "\ufeff";

/** The state for a file, or why it has none. Its encoding is not guessed, since the text may be saved again. */
export async function stateOf(file: File, engine: Engine): Promise<State | string> {
  const { name } = file;
  if (file.size > LONGEST_TEXT) {
    return `${name} is too long for this page. The command takes more.`;
  }
  let whole: string;
  try {
    whole = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(await file.arrayBuffer());
  } catch {
    return `${name} cannot be read as UTF-8. Save it in that encoding, and open it again.`;
  }
  const hasMark = whole.startsWith(MARK);
  const text = hasMark ? whole.slice(1) : whole;
  const { usual, odd } = endingsOf(text);
  const form = (await engine.ask("file", { kind: "open", name, text })) ?? USUAL.form;
  return { ...USUAL, text, form, origin: { name, lineEnding: usual, hasMark }, oddEndings: odd };
}

export function download(name: string, text: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Saves the text as the file that it came from was written, or else under a name that says what it is. */
export async function save(state: State, engine: Engine): Promise<void> {
  const { text, origin, oddEndings } = state;
  if (origin !== null) {
    download(origin.name, (origin.hasMark ? MARK : "") + withEndings(text, origin.lineEnding, oddEndings));
    return;
  }
  const input = inputOf({ ...state, degree: "" });
  download((await engine.ask("name", { kind: "name", input })) ?? "maps.txt", text);
}

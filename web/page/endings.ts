// The line endings of a file. The editor has only "\n", so those that differ from the file's usual one
// are kept by their places.

import { type ChangeDesc, MapMode } from "@codemirror/state";

/** Where a line of the editor's text ends, and how it does in the file. */
export type OddEnding = readonly [offset: number, ending: string];

const ENDING = /\r\n?|\n/g;

export function endingsOf(file: string): { usual: string; odd: OddEnding[] } {
  const all: OddEnding[] = [];
  let dropped = 0;
  for (const { index, 0: ending } of file.matchAll(ENDING)) {
    all.push([index - dropped, ending]);
    dropped += ending.length - 1;
  }
  const count = (wanted: string): number => all.filter(([, ending]) => ending === wanted).length;
  const usual = ["\n", "\r\n", "\r"].reduce((best, next) => (count(next) > count(best) ? next : best));
  return { usual, odd: all.filter(([, ending]) => ending !== usual) };
}

/** Those that outlive some `changes`, at their new places. */
export function following(odd: readonly OddEnding[], changes: ChangeDesc): OddEnding[] {
  return odd.flatMap(([offset, ending]): OddEnding[] => {
    const moved = changes.mapPos(offset, 1, MapMode.TrackAfter);
    return moved === null ? [] : [[moved, ending]];
  });
}

export function withEndings(text: string, usual: string, odd: readonly OddEnding[]): string {
  const endings = new Map(odd);
  return text.replaceAll("\n", (_, offset: number) => endings.get(offset) ?? usual);
}

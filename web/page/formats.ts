// What each format is, in a few words.

import { byId, element } from "./dom";

const MEANINGS: Record<string, [meaning: string, example: string]> = {
  acn: ["this notation", "[1,2,3]"],
  images: ["the images of 1, 2, 3, …", "[2,3,3]"],
  images0: ["the same, counted from 0", "[1,2,2]"],
  pairs: ["each point with its image", "1->2,2->3,3->3"],
  cayley: ["two rows, the points above their images", "1 2 3 ⏎ 2 3 3"],
  latex: ["those rows as a matrix", "\\begin{pmatrix}…"],
  gap: ["as GAP writes it", "Transformation([2,3,3])"],
  libsemigroups: ["as that library writes it, from 0", "Transf([1,2,2])"],
  linear: ["Ganyushkin and Mazorchuk's notation", "[[1;2];3]"],
  path: ["Lipscomb's notation", "(3)(1,2,3>"],
  factors: ["Ayik, Ayik and Howie's product", "[1,2,3|3]"],
  orbits: ["the form for fast iteration", "((3),(1,2)), (3,1,2), (1,1)"],
  table: ["a spreadsheet with a row for each state", "state,f ⏎ shut,open ⏎ …"],
};

/** Fills the lists of formats, and their part of the help. */
export function showFormats(formats: string[]): void {
  for (const id of ["format", "meant-format", "output-format"]) {
    const options = formats.map((format) => new Option(format));
    for (const option of options) {
      option.title = MEANINGS[option.value]?.[0] ?? "";
    }
    byId(id, HTMLSelectElement).replaceChildren(...options);
  }
  const rows = formats.map((format) => {
    const [meaning, example] = MEANINGS[format] ?? ["", ""];
    const described = element("dd", "", `${meaning}: `, element("code", "", example));
    return element("div", "", element("dt", "", format), described);
  });
  byId("formats", HTMLElement).replaceChildren(...rows);
}

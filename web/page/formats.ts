// What each format is, in a few words.

import { byId, element } from "./dom";
import type { Choice, Lists } from "./protocol";
import { AUTO, FORMAT } from "./state";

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

function option(label: string, value: string, format: string): HTMLOptionElement {
  const made = new Option(label, value);
  made.title = MEANINGS[format]?.[0] ?? "";
  return made;
}

function fillForms(id: string, own: Choice[], others: Choice[]): void {
  const options = (choices: Choice[]): HTMLOptionElement[] =>
    choices.map(({ label, name }) => option(label, name, name.slice(FORMAT.length)));
  const group = element("optgroup", "", ...options(others));
  group.label = "Another format";
  byId(id, HTMLSelectElement).replaceChildren(new Option(AUTO), ...options(own), group);
}

/** Fills the lists of forms and of formats, and their part of the help. */
export function showLists({ forms, formats }: Lists): void {
  const own = forms.filter(({ name }) => !name.startsWith(FORMAT));
  const others = forms.filter(({ name }) => name.startsWith(FORMAT));
  fillForms("read-as", own, others);
  fillForms("meant-form", own.filter(({ name }) => name === "word"), others);
  byId("output-format", HTMLSelectElement).replaceChildren(...formats.map((name) => option(name, name, name)));
  const rows = formats.map((format) => {
    const [meaning, example] = MEANINGS[format] ?? ["", ""];
    const described = element("dd", "", `${meaning}: `, element("code", "", example));
    return element("div", "", element("dt", "", format), described);
  });
  byId("formats", HTMLElement).replaceChildren(...rows);
}

export interface Example {
  name: string;
  text: string;
  lesson: string;
}

/** The page opens with this one. */
export const FIRST_EXAMPLE: Example = {
  name: "Nesting",
  text: "([[8|9,5]|6|7,1],[4,3,2])",
  lesson: "A tree can stand wherever its last point could, so trees nest, and flow into cycles.",
};

export const EXAMPLES: Example[] = [
  {
    name: "LaTeX notes",
    text: String.raw`Let $r = (1\,2\,3\,4)$ and $s = (1\,3)$.
Then $r^2 = (1\,3)(2\,4)$,
and $rs = (1\,2)(3\,4)$.
So $r^{-1} = (1\,3\,4\,2)$.`,
    lesson: "Paste your own notes over these, just as they are. Each false equation is underlined.",
  },
  {
    name: "Cycle",
    text: "(1,2,3,4)",
    lesson: "Round brackets send each point to the next, and the last back to the first.",
  },
  {
    name: "Belt",
    text: "[1,2,3,4]",
    lesson: "Square brackets with commas send each point to the next, and the last stays put.",
  },
  {
    name: "Branches",
    text: "[1|2|3,4]",
    lesson: "Bars part branches, which all go to the one point after the comma.",
  },
  FIRST_EXAMPLE,
  {
    name: "A mistake",
    text: "[1|2,3,4]",
    lesson: "Branches end at their target, so to go on from there they need brackets of their own.",
  },
  {
    name: "A list",
    text: "a = (1,2,3,4)\nb = [4,1]\na*b != b*a\nc = a*b",
    lesson: "A list names maps, multiplies them from left to right, and checks what it claims of them.",
  },
];

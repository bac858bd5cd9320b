// Times the page: from opening to its first result, and from a keystroke to its errors on screen.

import { launch, Visit } from "./visit.mjs";

const OPENINGS = 7;
const KEYSTROKES = 60;

/** A word of degree 100: a cycle of ten trees, with ten points in each. */
function word() {
  const trees = Array.from({ length: 10 }, (_, index) => {
    const point = (digit) => index * 10 + Number(digit) + 1;
    return "[[0|1|2,3]|[4,5,6]|7|8,9]".replaceAll(/\d/g, point);
  });
  return `(${trees.join(",")})`;
}

function report(name, times) {
  const sorted = times.toSorted((left, right) => left - right);
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)];
  console.log(`${name}: median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms`);
}

/** Runs in the page. `answered` gives the time from the last key, or the opening, to the next frame. */
function stopwatch() {
  let start = 0;
  let stop;
  const arm = () => (window.answered = new Promise((resolve) => (stop = resolve)));
  arm();
  const onKey = (event) => {
    start = event.timeStamp;
    arm();
  };
  addEventListener("keydown", onKey, true);
  const observer = new MutationObserver(() => {
    if (document.body.ariaBusy === "false") {
      requestAnimationFrame(() => stop(performance.now() - start));
    }
  });
  observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

async function open(browser, state) {
  const newPage = async (options) => {
    const page = await browser.newPage(options);
    await page.addInitScript(stopwatch);
    return page;
  };
  return (await Visit.open({ newPage }, state)).page;
}

const browser = await launch();
const openings = [];
for (let count = 0; count < OPENINGS; count++) {
  const page = await open(browser, null);
  openings.push(await page.evaluate(() => window.answered));
  await page.close();
}
report("opening", openings);

const page = await open(browser, { text: word() });
const times = { "a slip": [], "its undoing": [] };
await page.locator(".cm-content").press("ControlOrMeta+Home");
for (let count = 0; count < KEYSTROKES; count++) {
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("[],|()"[count % 6]);
  times["a slip"].push(await page.evaluate(() => window.answered));
  await page.keyboard.press("Backspace");
  times["its undoing"].push(await page.evaluate(() => window.answered));
}
Object.entries(times).forEach(([name, all]) => report(name, all));
await browser.close();

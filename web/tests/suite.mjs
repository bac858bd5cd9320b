// One browser for a file of tests, and a fresh page for each test.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import { IS_FIREFOX, launch, Visit } from "./visit.mjs";

export const PHONE = { viewport: { width: 380, height: 800 }, hasTouch: !IS_FIREFOX };
export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

let browser;
before(async () => {
  browser = await launch();
});
after(() => browser.close());

/** A test on a fresh page, which fails on any mishap too. */
export function visiting(name, state, body, options) {
  test(name, async () => {
    const visit = await Visit.open(browser, state, options);
    try {
      await body(visit, visit.page);
      assert.deepEqual(visit.mishaps, []);
    } finally {
      await visit.page.close();
    }
  });
}

// One browser for a file of tests, and a fresh page for each test.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import { launch, Visit } from "./visit.mjs";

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

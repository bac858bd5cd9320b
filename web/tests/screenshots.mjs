// Writes dist/WIDTH-THEME-STATE.png, to be looked at. docs/page.png is 1100-light-faulty.png.

import { launch, Visit } from "./visit.mjs";

const browser = await launch();
for (const width of [380, 1100]) {
  for (const colorScheme of ["light", "dark"]) {
    const visit = await Visit.open(browser, null, { colorScheme, viewport: { width, height: 700 } });
    const shoot = (state) => {
      const path = `dist/${width}-${colorScheme}-${state}.png`;
      return visit.page.screenshot({ path, fullPage: true });
    };
    await shoot("first");
    await visit.tab("Derivation");
    await visit.page.evaluate(() => scrollTo(0, 0));
    await visit.pointAt(1);
    await shoot("valid");
    await visit.tab("Table");
    await visit.paste("([[8|9,5]|6|7,1],[4,3,2)");
    await visit.page.mouse.move(0, 0);
    await shoot("faulty");
    await visit.press("LaTeX notes");
    await shoot("notes");
    await visit.press("A list");
    await visit.tab("Compare");
    await visit.mean("(1,2,3)");
    await visit.page.locator("#help summary").click();
    await shoot("list");
  }
}
await browser.close();

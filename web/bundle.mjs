// Joins the page, its style, its script and the worker with its module into dist/index.html.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

import { buildSync } from "esbuild";

import { crates, packages, written } from "./notices.mjs";

const LARGEST = 4_000_000;

/** The files that have gone into the page. */
const bundled = [];

function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".wasm": "binary" },
    metafile: true,
    write: false,
  });
  bundled.push(...Object.keys(metafile.inputs));
  const { text } = outputFiles[0];
  if (/<\/(script|style)|<!--/i.test(text)) {
    throw new Error(`${entry} would end its element in the page`);
  }
  return text;
}

const script = bundle("page/main.ts");
const parts = {
  style: bundle("page/style.css"),
  worker: bundle("page/worker.ts"),
  script,
  "script-hash": `sha256-${createHash("sha256").update(script).digest("base64")}`,
};
const notices = written([...crates("Cargo.toml", "wasm32-unknown-unknown"), ...packages(bundled)]);
parts.notices = notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const template = readFileSync("page/index.html", "utf8");
const page = template.replaceAll(/\{\{([a-z-]+)\}\}/g, (_, name) => parts[name]);
const size = Buffer.byteLength(page);
if (size > LARGEST) {
  throw new Error(`the page has ${size} bytes, and may have ${LARGEST}`);
}
writeFileSync("dist/index.html", page);
console.log(`web/dist/index.html: ${size} bytes`);

// The licence notices of the code that is built into a program. As a command, it prints those of the
// crates: node notices.mjs MANIFEST TARGET

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STANDARD_LIBRARY = {
  title: "Rust's standard library (MIT OR Apache-2.0), copyright the Rust Project Developers",
  texts: [readFileSync(join(ROOT, "LICENSE-APACHE"), "utf8").trim()],
};

function licenceTexts(folder) {
  const paths = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying|notice|unlicense)/i.test(name))
    .map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, "utf8").trim());
}

function cargo(manifest, ...words) {
  const options = { encoding: "utf8", maxBuffer: 1 << 28 };
  return execFileSync("cargo", [...words, "--quiet", "--locked", "--manifest-path", manifest], options);
}

/** The crates that are linked into the program of a manifest, for one target. */
export function crates(manifest, target) {
  const tree = cargo(manifest, "tree", "--edges=normal,no-proc-macro", "--prefix=none", "--target", target);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo(manifest, "metadata", "--format-version=1", "--filter-platform", target));
  const notices = packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, version, license, authors, manifest_path, source }) => {
      const texts = licenceTexts(source === null ? ROOT : dirname(manifest_path));
      const names = authors.map((author) => author.replace(/\s*<.*/, "")).join(", ");
      const title = `${name} ${version} (${license})`;
      if (texts.length > 0) {
        return { title, texts };
      }
      // A crate may ship no file of its own. Then it is taken under Apache-2.0, whose text is the same for all.
      if (!/Apache-2\.0/.test(license)) {
        return { title: `${title}, copyright ${names}`, texts: [mitTerms()] };
      }
      return { title: names === "" ? title : `${title}, by ${names}`, texts: STANDARD_LIBRARY.texts };
    });
  return [...notices, STANDARD_LIBRARY];
}

function mitTerms() {
  const text = readFileSync(join(ROOT, "LICENSE-MIT"), "utf8");
  return text.slice(text.indexOf("Permission")).trim();
}

/** The npm packages that some bundled files come from. */
export function packages(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const texts = licenceTexts(folder);
    if (texts.length === 0) {
      throw new Error(`${name} has no licence file`);
    }
    return { title: `${name} ${version} (${license})`, texts };
  });
}

/** Each text once, below the titles of all that it applies to. */
export function written(notices) {
  const titles = new Map();
  for (const { title, texts } of notices) {
    for (const text of texts) {
      titles.set(text, [...(titles.get(text) ?? []), title]);
    }
  }
  const sections = [...titles].map(([text, all]) => `${all.toSorted().join("\n")}\n\n${text}\n`);
  return sections.join(`\n${"=".repeat(40)}\n\n`);
}

const [, script, manifest, target] = process.argv;
if (script === fileURLToPath(import.meta.url)) {
  process.stdout.write(written(crates(manifest, target)));
}

// Usage: node bench/run.mjs [SECTION…]
// Measures the named sections, or all of them, and writes each into docs/benchmarks.md between its two marks.
// How a section's figures stand against its aims is only printed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rewrite } from './page.mjs';
import { plot } from './plot.mjs';
import { summary } from './report.mjs';

/** @typedef {() => import('./report.mjs').Section | Promise<import('./report.mjs').Section>} Measure */

/** Each function that a file of sections/ exports is a section. */
async function allSections() {
  const folder = new URL('sections/', import.meta.url);
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  return /** @type {Record<string, Measure>} */ (Object.assign({}, ...modules));
}

const sections = await allSections();
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". There are: ${Object.keys(sections).join(', ')}.`);
  process.exit(2);
}

const page = new URL('../docs/benchmarks.md', import.meta.url);
for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) {
  const began = performance.now();
  const { text, panel, verdicts } = await sections[name]();
  console.log(`${text}\n`);
  if (verdicts) console.log(`${summary(verdicts)}\n`);
  console.error(`(${name} took ${Math.round((performance.now() - began) / 1000)} s)\n`);
  writeFileSync(page, rewrite(readFileSync(page, 'utf8'), name, text));
  if (panel) writeFileSync(new URL(`../docs/${name}.svg`, import.meta.url), plot([panel]));
}

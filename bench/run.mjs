// Usage: node bench/run.mjs [SECTION…]
// With no section, measures everything and writes docs/benchmarks.md and its plot.
// With some, measures those and only prints them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, platform, totalmem } from 'node:os';
import { plot } from './plot.mjs';
import { summary } from './report.mjs';
import { certificates } from './sections/certificates.mjs';
import { counts, paper, person } from './sections/counts.mjs';
import { fmin } from './sections/fmin.mjs';
import { gonum } from './sections/gonum.mjs';
import { highs } from './sections/highs.mjs';
import { overhead } from './sections/overhead.mjs';
import { growth, start, values } from './sections/smooth.mjs';

/** @type {Record<string, () => import('./report.mjs').Section | Promise<import('./report.mjs').Section>>} */
const sections = { counts, person, values, start, growth, paper, certificates, gonum, fmin, highs, overhead };

function introduction() {
  const go = execFileSync('go', ['env', 'GOVERSION']).toString().trim();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `# Benchmarks

\`make bench\` measures all of this in one run, and writes this page and its plot. \`node bench/run.mjs SECTION…\` prints
some sections and writes nothing. They are: ${Object.keys(sections).join(', ')}.

Hardware: ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${platform()} ${arch()}.
Software: ${go}, Node ${process.versions.node}.

The count of a finished run never varies. Times do, so compare them only within a table. A mean is a geometric mean. A
figure after ">" includes a run that was cut off before its proof, and so is too low. The plot includes such figures.

![Comparisons, and time against other solvers, by dimension](benchmarks.svg)`;
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". There are: ${Object.keys(sections).join(', ')}.`);
  process.exit(2);
}

const done = [];
for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) {
  const began = performance.now();
  const section = await sections[name]();
  console.log(`${section.text}\n`);
  console.error(`(${name} took ${Math.round((performance.now() - began) / 1000)} s)\n`);
  done.push(section);
}
const aims = summary(done.flatMap((section) => section.verdicts ?? []));
console.log(aims);
if (chosen.length === 0) {
  const page = [introduction(), aims, ...done.map((section) => section.text)].join('\n\n');
  writeFileSync(new URL('../docs/benchmarks.md', import.meta.url), `${page}\n`);
  writeFileSync(new URL('../docs/benchmarks.svg', import.meta.url), plot(done.flatMap((s) => s.panel ?? [])));
}

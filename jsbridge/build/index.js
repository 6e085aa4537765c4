// Builds the npm package into dist/. It needs Go, whose toolchain also supplies wasm_exec.js.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { CACHE, cached, contentsOf } from './cache.js';
import { rewriteData } from './data.js';
import { shrink } from './shrink.js';
import { KNOWN_GO } from './symbols.js';

/** Inlining is off where a search spends little of its time, since it makes the wasm larger. */
const COLD_PACKAGES = [
  'convic/core',
  'convic/core/internal/adaptive',
  'convic/core/internal/adaptive/cut',
  'convic/core/internal/adaptive/orthant',
  'convic/core/internal/adaptive/region',
  'convic/core/internal/audit',
  'convic/core/internal/confirm',
  'convic/core/internal/explore',
  'convic/core/internal/feasible',
  'convic/core/internal/jsonwrite',
  'convic/core/internal/kbest',
  'convic/core/internal/paper',
  'convic/core/internal/proof',
  'convic/core/internal/record',
  'convic/core/internal/transcript',
  'convic/internal/jsonread',
  'convic/jsbridge/...',
  'convic/lattice',
  'convic/verify',
  'github.com/hack-pad/...',
  ...['fmt', 'log', 'os', 'reflect', 'syscall', 'time'],
];

const root = fileURLToPath(new URL('../..', import.meta.url));
const source = join(root, 'jsbridge/src');
const dist = join(root, 'dist');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** @param {string[]} args */
function go(...args) {
  try {
    const env = { ...process.env, GOOS: 'js', GOARCH: 'wasm' };
    return execFileSync('go', args, { cwd: root, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
  } catch (error) {
    const missing = /** @type {NodeJS.ErrnoException} */ (error).code === 'ENOENT';
    console.error(missing ? 'Building convic needs Go on the PATH: https://go.dev/dl/' : `go ${args[0]} failed.`);
    return process.exit(1);
  }
}

/**
 * Provides the module that src/go-runtime.d.ts declares. Its constants hide the globals of the same names.
 *
 * @type {import('esbuild').Plugin}
 */
const goRuntime = {
  name: 'go-runtime',
  setup({ onResolve, onLoad }) {
    const script = readFileSync(join(go('env', 'GOROOT'), 'lib/wasm/wasm_exec.js'), 'utf8');
    const hidden = 'fs, TextEncoder, TextDecoder, Date, performance, setTimeout, clearTimeout';
    onResolve({ filter: /^go:runtime$/ }, () => ({ path: 'wasm_exec.js', namespace: 'go' }));
    onLoad({ filter: /./, namespace: 'go' }, () => ({
      contents: `export default function define(globalThis, globals) {\nconst { ${hidden} } = globals;\n${script}\n}`,
    }));
  },
};

/** @type {import('esbuild').Plugin} */
const inlineWasm = {
  name: 'inline-wasm',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/shipped\.js$/ }, () => ({ path: join(source, 'shipped-inline.ts') }));
  },
};

/**
 * @param {string} name
 * @param {import('esbuild').BuildOptions} [options]
 */
function bundle(name, { plugins = [], define, ...options } = {}) {
  return build({
    absWorkingDir: root,
    entryPoints: [join(source, 'index.ts')],
    outfile: join(dist, name),
    bundle: true,
    format: 'esm',
    target: 'es2022',
    banner: { js: `/*! convic ${version}, MIT licence. Holds code by others: see LICENSE and NOTICES.txt. */` },
    plugins: [goRuntime, ...plugins],
    define: { VERSION: JSON.stringify(version), ...define },
    ...options,
  });
}

/** With CONVIC_DEBUG set, the module keeps what stack traces and profilers need. */
function compile() {
  const debug = Boolean(process.env.CONVIC_DEBUG);
  // Go links again only if this file is out of date.
  const file = join(CACHE, 'linked.wasm');
  const linking = `-ldflags=${debug ? '' : '-s -w '}-X main.version=${version}`;
  const inlining = COLD_PACKAGES.map((pattern) => `-gcflags=${pattern}=-l`);
  const trim = !debug && KNOWN_GO.test(go('env', 'GOVERSION'));
  // In wasm, the older collector is as fast and is smaller.
  if (trim) process.env.GOEXPERIMENT = 'nogreenteagc';
  go('build', '-trimpath', '-buildvcs=false', ...inlining, linking, '-o', file, './wasm');
  const linked = readFileSync(file);
  return cached('convic.wasm', [linked], () => (trim ? shrink(linked) : rewriteData(linked, () => {})));
}

/** The declarations of the package's entry points, and of the modules whose types they pass on, as JSON by name. */
async function declarations() {
  const { default: ts } = await import('typescript');
  const texts = new Map([
    ['index', ''],
    ['wasm', ''],
  ]);
  for (const name of texts.keys()) {
    const { outputText } = ts.transpileDeclaration(readFileSync(join(source, `${name}.ts`), 'utf8'), {
      compilerOptions: { stripInternal: true },
    });
    texts.set(name, outputText);
    for (const [, other] of outputText.matchAll(/from '\.\/(.+)\.js'/g)) texts.set(other, texts.get(other) ?? '');
  }
  return Buffer.from(JSON.stringify([...texts]));
}

/** The licences of the Go modules that the wasm links. */
function notices() {
  const format = '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}';
  const modules = new Set(go('list', '-deps', '-f', format, './wasm').split('\n').filter(Boolean));
  return [...modules]
    .map((line) => line.split('\t'))
    .map(([name, folder]) => `${name}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}`)
    .join(`\n${'-'.repeat(80)}\n\n`);
}

mkdirSync(dist, { recursive: true });
const wasm = await compile();
writeFileSync(join(dist, 'convic.wasm'), wasm);
const packed = await cached('convic.wasm.gz', [wasm], () => gzipSync(wasm, { level: 9 }));

const inline = { plugins: [inlineWasm], define: { PACKED_WASM: JSON.stringify(packed.toString('base64')) } };
await Promise.all([
  bundle('index.js'),
  bundle('inline.js', inline),
  bundle('inline.cjs', { ...inline, format: 'cjs' }),
  bundle('convic.global.js', { ...inline, format: 'iife', globalName: 'convic' }),
]);
for (const [name, text] of JSON.parse(String(await cached('declarations.json', contentsOf(source), declarations)))) {
  writeFileSync(join(dist, `${name}.d.ts`), text);
  if (name !== 'wasm') writeFileSync(join(dist, `${name}.d.cts`), text.replaceAll(".js';", ".cjs';"));
}
writeFileSync(join(dist, 'NOTICES.txt'), await cached('NOTICES.txt', [wasm], () => Buffer.from(notices())));

// The size goes to stderr so that `npm pack --json`, which runs this, still prints only JSON. A test holds the limit.
const [raw, gzipped] = [wasm.length, packed.length].map((bytes) => bytes.toLocaleString('en'));
console.error(`dist/convic.wasm: ${raw} bytes, ${gzipped} gzipped`);

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { rewriteData } from '../build/data.js';
import { KNOWN_GO, trimSymbols } from '../build/symbols.js';
import { ROOT, run, temporaryFolder, writeFiles } from './packed.js';

const [version, goRoot] = (await run(ROOT, 'go', 'env', 'GOVERSION', 'GOROOT')).split('\n');
const skip = !KNOWN_GO.test(version) && 'the build does not trim the output of this version of Go';

test('a trimmed program collects, moves stacks, panics and recovers as before', { skip }, async () => {
  const folder = await temporaryFolder();
  const [whole, program] = [join(folder, 'whole.wasm'), 'jsbridge/test/testdata/runtime.go'];
  await run(ROOT, 'env', 'GOOS=js', 'GOARCH=wasm', 'go', 'build', '-ldflags=-s', '-o', whole, program);
  const trimmed = rewriteData(await readFile(whole), trimSymbols);
  assert.ok(gzipSync(trimmed).length < 0.8 * gzipSync(await readFile(whole)).length);
  await writeFiles(folder, { 'trimmed.wasm': trimmed });

  // Go's runner refuses a large environment.
  const output = (name) => run(folder, 'env', '-i', process.execPath, join(goRoot, 'lib/wasm/wasm_exec_node.js'), name);
  const expected = await output('whole.wasm');
  assert.match(expected, /^126250\ndeferred .*index out of range \[5\].*nil pointer.*not string.*from a coroutine/s);
  assert.match(expected, /main.node.Value called using nil.*reflect.Value.SetInt using.*\n2005008\n2005009\n$/s);
  assert.equal(await output('trimmed.wasm'), expected);
});

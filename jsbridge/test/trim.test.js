import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { rewriteCode } from '../build/code.js';
import {
  BLOCK,
  BR,
  BR_TABLE,
  END,
  I32_CONST,
  LOCAL_GET,
  LOCAL_SET,
  LOOP,
  RETURN,
  VOID,
} from '../build/instructions.js';
import { shrink } from '../build/shrink.js';
import { KNOWN_GO } from '../build/symbols.js';
import { ROOT, run, temporaryFolder, writeFiles } from './packed.js';

const [version, goRoot] = (await run(ROOT, 'go', 'env', 'GOVERSION', 'GOROOT')).split('\n');
const skip = !KNOWN_GO.test(version) && 'the build does not trim the output of this version of Go';

test('a trimmed program collects, moves stacks, panics and recovers as before', { skip }, async () => {
  const folder = await temporaryFolder();
  const [whole, program] = [join(folder, 'whole.wasm'), 'jsbridge/test/testdata/runtime.go'];
  await run(ROOT, 'env', 'GOOS=js', 'GOARCH=wasm', 'go', 'build', '-ldflags=-s', '-o', whole, program);
  const trimmed = shrink(await readFile(whole));
  assert.ok(gzipSync(trimmed).length < 0.72 * gzipSync(await readFile(whole)).length);
  await writeFiles(folder, { 'trimmed.wasm': trimmed });

  // Go's runner refuses a large environment.
  const output = (name) => run(folder, 'env', '-i', process.execPath, join(goRoot, 'lib/wasm/wasm_exec_node.js'), name);
  const expected = await output('whole.wasm');
  assert.match(expected, /^126250\ndeferred .*index out of range \[5\].*nil pointer.*not string.*from a coroutine/s);
  assert.match(expected, /main.node.Value called using nil.*reflect.Value.SetInt using.*\n2005008\n2005009\n$/s);
  assert.equal(await output('trimmed.wasm'), expected);
});

/** A module that exports one function from an i32 to an i32, with these instructions. */
function moduleOf(code) {
  const head = [0, 97, 115, 109, 1, 0, 0, 0, 1, 6, 1, 96, 1, 127, 1, 127, 3, 2, 1, 0, 7, 5, 1, 1, 102, 0, 0];
  return Buffer.from([...head, 10, code.length + 3, 1, code.length + 1, 0, ...code]);
}

test('a jump is made direct only if nothing reads the local that it sets', () => {
  // From 0 it jumps to the last block. From 1 it returns 7.
  const jumpingTo = (...last) =>
    moduleOf([
      ...[LOOP, VOID, BLOCK, VOID, BLOCK, VOID, BLOCK, VOID, LOCAL_GET, 0, BR_TABLE, 2, 0, 1, 2, END],
      ...[I32_CONST, 2, LOCAL_SET, 0, BR, 2, END],
      ...[I32_CONST, 7, RETURN, END],
      ...[...last, RETURN, END, I32_CONST, 0, END],
    ]);
  const results = (wasm) => [0, 1, 3].map(new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports.f);

  const plain = jumpingTo(I32_CONST, 9);
  assert.ok(rewriteCode(plain, [false]).length < plain.length);
  assert.deepEqual(results(rewriteCode(plain, [false])), [9, 7, 9]);
  assert.deepEqual(results(rewriteCode(jumpingTo(LOCAL_GET, 0), [false])), [2, 7, 3]);
  assert.throws(() => results(rewriteCode(plain, [true])), /unreachable/);
});

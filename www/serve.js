// Serves www/dist/ on this machine: `node www/serve.js`, with PORT to choose the port.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {Record<string, string>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/**
 * @param {number} port 0 for any free one
 * @param {string} base the path at which the site appears, with a slash at each end
 * @returns {Promise<{ server: import('node:http').Server, url: string }>}
 */
export function serve(port, base = '/') {
  const server = createServer(async (request, response) => {
    const [path] = (request.url ?? '').split('?');
    const name = path.slice(base.length) || 'index.html';
    // The site is one flat folder, so a plain file name is all that can be asked for.
    const plain = path.startsWith(base) && /^[\w-]+\.\w+$/.test(name);
    const body = plain && (await readFile(new URL(`dist/${name}`, import.meta.url)).catch(() => null));
    if (!body) return response.writeHead(404).end('Not found');
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(body);
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', () => {
      const address = /** @type {import('node:net').AddressInfo} */ (server.address());
      resolve({ server, url: `http://127.0.0.1:${address.port}${base}` });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    const { url } = await serve(Number(process.env.PORT ?? 8080));
    console.log(`The demo is at ${url}`);
  } catch (error) {
    console.error(`Cannot serve the demo: ${/** @type {Error} */ (error).message}. Set PORT to a free port.`);
    process.exitCode = 1;
  }
}

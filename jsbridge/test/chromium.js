// Finds Chromium for the browser tests. Run as a script, it first downloads one if there is none.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const ADVICE = `The browser tests need Chromium or Chrome. Do one of these, and try again:
  sudo apt-get install chromium                        (Debian)
  npx playwright-core install --with-deps chromium     (anywhere)
  export CHROMIUM=/path/to/chrome`;

function findChromium() {
  const places = ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome', chromium.executablePath()];
  return findProgram('CHROMIUM', NAMES, places);
}

export function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(ADVICE);
  return chromium.launch({ executablePath });
}

if (process.argv[1] === fileURLToPath(import.meta.url) && !findChromium()) {
  console.error('No Chromium was found, so Playwright will download one.');
  spawnSync('npx', ['playwright-core', 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
  if (!findChromium()) {
    console.error(ADVICE);
    process.exitCode = 1;
  }
}

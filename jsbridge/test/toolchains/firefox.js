// Drives an installed Firefox over WebDriver BiDi. Playwright can drive only a Firefox of its own.
import { findProgram } from '../programs.js';

export const firefoxPath = findProgram(
  'FIREFOX',
  ['firefox', 'firefox-esr'],
  ['/Applications/Firefox.app/Contents/MacOS/firefox'],
);

export async function launchFirefox() {
  const { launch } = await import('puppeteer-core');
  return launch({ browser: 'firefox', executablePath: firefoxPath, timeout: 120_000 });
}

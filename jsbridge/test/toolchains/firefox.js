// Drives an installed Firefox over WebDriver BiDi. Playwright can drive only a Firefox of its own.
import { findProgram } from '../programs.js';

export const firefoxPath = findProgram(
  'FIREFOX',
  ['firefox', 'firefox-esr'],
  ['/Applications/Firefox.app/Contents/MacOS/firefox'],
);

export async function launchFirefox() {
  const { launch } = await import('puppeteer-core');
  // The tests' own oracles wait on timers, in tabs that are not in front.
  const extraPrefsFirefox = {
    'dom.min_background_timeout_value': 4,
    'dom.min_background_timeout_value_without_budget_throttling': 4,
    'dom.timeout.enable_budget_timer_throttling': false,
  };
  return launch({ browser: 'firefox', executablePath: firefoxPath, extraPrefsFirefox, timeout: 120_000 });
}

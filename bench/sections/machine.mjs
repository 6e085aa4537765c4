// What the figures were measured on.
import { execFileSync } from 'node:child_process';
import { arch, availableParallelism, cpus, platform, totalmem } from 'node:os';

/** @returns {import('../report.mjs').Section} */
export function machine() {
  const go = execFileSync('go', ['env', 'GOVERSION']).toString().trim();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return {
    text: `Hardware: ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${platform()} ${arch()}.
Software: ${go}, Node ${process.versions.node}.`,
  };
}

// A user's project that has the packed package and the tools of this folder.
import { readdir, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPacked } from '../packed.js';

export const TOOLS = fileURLToPath(new URL('node_modules', import.meta.url));

/** Returns its folder. The tools are linked in, which is far quicker than installing them again. */
export async function project() {
  const { home } = await installPacked();
  for (const name of await readdir(TOOLS)) {
    if (!name.startsWith('.')) await symlink(join(TOOLS, name), join(home, 'node_modules', name));
  }
  return home;
}

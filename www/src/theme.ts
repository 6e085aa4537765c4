import { byId } from './dom';
import { recall, remember } from './storage';

/** The theme follows the system until the visitor picks the other one. */
export function startTheme(): void {
  const root = document.documentElement;
  const saved = recall('theme');
  if (saved === 'light' || saved === 'dark') root.dataset.theme = saved;
  byId('theme').addEventListener('click', () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const theme = (root.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
    root.dataset.theme = theme;
    remember('theme', theme);
  });
}

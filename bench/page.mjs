/**
 * Returns the page with a section's text between that section's marks, which are added at the end if it has none.
 * @param {string} page
 * @param {string} name
 * @param {string} text
 */
export function rewrite(page, name, text) {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [from, to] = [page.indexOf(open), page.indexOf(close)];
  const block = `${open}\n${text}\n${close}`;
  return from < 0 || to < from ? `${page}\n${block}\n` : page.slice(0, from) + block + page.slice(to + close.length);
}

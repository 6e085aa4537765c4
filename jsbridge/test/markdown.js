// Reads the examples, links and anchors of a page of the manual.
const BLOCK = /^```(\w*)\n(.*?)^```$/gms;
const HEADING = /^#+ (.+)$/gm;

/** A block that begins with a comment like `// worker.js` is that file. */
const FILE_NAME = /^(?:\/\/|<!--) ([\w-]+\.\w+)(?: -->)?\n/;

/** @typedef {{ title: string, files: Record<string, string>, main: string, output: string }} Example */

/**
 * An example is a block of JavaScript or HTML whose next block, under the same heading, is its output as `text`. The
 * named blocks before it on the page are its other files.
 *
 * @param {string} markdown
 */
export function examplesOf(markdown) {
  /** @type {Example[]} */
  const examples = [];
  let [title, files, main] = ['', {}, ''];
  for (const [, language, text, heading] of markdown.matchAll(/^```(\w*)\n(.*?)^```$|^#+ ([^\n]+)$/gms)) {
    if (language === 'js' || language === 'html') {
      main = text.match(FILE_NAME)?.[1] ?? (language === 'js' ? 'example.js' : 'index.html');
      files = { ...files, [main]: text };
      continue;
    }
    if (language === 'text' && main) examples.push({ title, files, main, output: text });
    [title, main] = [heading ?? title, ''];
  }
  return examples;
}

/** The targets of links and images that have no scheme. @param {string} markdown */
export function linksOf(markdown) {
  const prose = markdown.replace(BLOCK, '').replace(/`[^`]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((target) => !/^\w+:/.test(target));
}

/** The anchors that GitHub gives the headings. @param {string} markdown */
export function anchorsOf(markdown) {
  /** @type {string[]} */
  const anchors = [];
  for (const [, heading] of markdown.replace(BLOCK, '').matchAll(HEADING)) {
    const words = heading.replace(/\]\([^)]*\)/g, '').toLowerCase();
    const slug = words.replace(/[^\p{L}\p{M}\p{Nd}_ -]/gu, '').replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.includes(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.push(anchor);
  }
  return anchors;
}

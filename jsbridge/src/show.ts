const MOST_CHARACTERS = 100;
const MOST_ENTRIES = 32;

/** Writes any value briefly, for an error message. It calls none of the value's own methods. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(clip(value));
  if (typeof value === 'bigint') return `${clip(String(value))}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isList(value)) {
    const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
    return tag === 'Object' ? 'an object' : `an object of type ${tag}`;
  }
  if (depth > 1) return '[…]';
  const entries = Array.from({ length: Math.min(value.length, MOST_ENTRIES) }, (_, i) => show(value[i], depth + 1));
  return `[${entries.join(', ')}${value.length > MOST_ENTRIES ? ', …' : ''}]`;
}

function clip(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** Is it an array or a typed array? */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : show(error);
}

/** The message for an argument that is not what it should be. */
export function mustBe(name: string, wanted: string, value: unknown): string {
  return `convic: ${name} must be ${wanted}, but is ${show(value)}`;
}

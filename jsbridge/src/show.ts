const MOST_CHARACTERS = 100;
const MOST_ENTRIES = 32;
const SHOWN_BELOW = 10n ** BigInt(MOST_CHARACTERS);

/** Writes any value briefly, for an error message. It calls none of the value's own methods. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(clip(value));
  if (typeof value === 'bigint') return showBigint(value);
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

/** Decimal digits take more than linear time to find, so a bigint too long to show is told by its size. */
function showBigint(value: bigint): string {
  if (-SHOWN_BELOW < value && value < SHOWN_BELOW) return `${value}n`;
  return `a ${value < 0 ? 'negative ' : ''}bigint of ${bitLength(value < 0 ? -value : value)} bits`;
}

/** Bisects by shifts. Each that leaves something leaves at most half, so all together copy the number about once. */
function bitLength(positive: bigint): bigint {
  let length = 1n;
  for (let step = 2n ** 32n; step > 0; step /= 2n) {
    const rest = positive >> step;
    if (rest > 0) [positive, length] = [rest, length + step];
  }
  return length;
}

function clip(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** Is it an array or a typed array? */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function messageOf(error: unknown): string {
  // Under Jest, what Node's modules throw is of another realm.
  const tag = Object.prototype.toString.call(error);
  if (tag === '[object DOMException]') return `${(error as Error).name}: ${(error as Error).message}`;
  return error instanceof Error || tag === '[object Error]' ? (error as Error).message : show(error);
}

/** The message for an argument that is not what it should be. */
export function mustBe(name: string, wanted: string, value: unknown): string {
  return `convic: ${name} must be ${wanted}, but is ${show(value)}`;
}

import { tooLarge, type DomainError } from './domain-error.js';

export interface JsonSize {
  /** Lists and objects count too, and keys do not. */
  readonly values: number;
  readonly depth: number;
  /** Of the object that has the most. */
  readonly keys: number;
}

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, OPEN_OBJECT, CLOSE_LIST, CLOSE_OBJECT] =
  new TextEncoder().encode('"\\,:[{]}');
const SPACE = 0x20;

/**
 * How much `JSON.parse` would build from these bytes, found without building it: three bytes of `{},` take twenty
 * times as much memory once parsed. It stops once past one of `most`.
 */
export function measureJson(bytes: Uint8Array, most: Partial<JsonSize>): JsonSize {
  const { values: mostValues = Infinity, depth: mostDepth = Infinity } = most;
  const outerKeys: number[] = [];
  let [values, depth, keys, ownKeys, justOpened] = [1, 0, 0, 0, false];
  for (let at = 0; at < bytes.length && values <= mostValues && depth <= mostDepth; at++) {
    const byte = bytes[at] ?? SPACE;
    if (byte <= SPACE) continue;
    const closes = byte === CLOSE_LIST || byte === CLOSE_OBJECT;
    if (byte === COMMA || (justOpened && !closes)) values++;
    justOpened = byte === OPEN_LIST || byte === OPEN_OBJECT;
    if (justOpened) {
      depth = Math.max(depth, outerKeys.push(ownKeys));
      ownKeys = 0;
    } else if (closes) ownKeys = outerKeys.pop() ?? 0;
    else if (byte === COLON) keys = Math.max(keys, ++ownKeys);
    else if (byte === QUOTE)
      while (++at < bytes.length && bytes[at] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
  }
  return { values, depth, keys };
}

/** The refusal of a request's body that is past one of `most`. */
export function oversizedJson(bytes: Uint8Array, most: JsonSize): DomainError | undefined {
  const { values, depth, keys } = measureJson(bytes, most);
  if (depth > most.depth)
    return tooLarge('nested_too_deeply', `The body is nested more than ${most.depth} levels deep.`);
  if (values > most.values)
    return tooLarge('too_many_values', `The body has more than ${most.values} values.`);
  if (keys > most.keys)
    return tooLarge('too_many_keys', `An object in the body has more than ${most.keys} keys.`);
  return undefined;
}

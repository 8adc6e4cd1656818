/**
 * Saves and restores a graph of objects in place, so that no class need list its state, and none can
 * forget a part. State must lie in plain properties: closures and `#private` fields are not seen.
 */

type Holder = Record<string, unknown>;
type View = ArrayBufferView & { length: number };

/** JSON. An array is a tagged value; anything else stands for itself. */
type Encoded = null | boolean | number | string | [tag: string, ...parts: unknown[]];

const VIEWS = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function entriesOf(object: object): [unknown, unknown][] {
  if (object instanceof Map || Array.isArray(object)) return [...object.entries()];
  if (object instanceof Set) return [...object].map((member, index) => [index, member]);
  // Builds differ in the order in which they define a class's fields.
  return Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Every object and buffer that `root` leads to, in an order that depends only on the graph. */
function reach(root: object, skipped: ReadonlySet<object>): Set<object> {
  const found = new Set([root]);
  for (const object of found) {
    for (const [, value] of entriesOf(object)) {
      const next = ArrayBuffer.isView(value) ? value.buffer : value;
      if (isObject(next) && !skipped.has(next)) found.add(next);
    }
  }
  return found;
}

export class ObjectState {
  /** The bytes of the graph's typed arrays, which the caller saves and restores. */
  readonly memory: Uint8Array[];
  /** Two graphs with the same shape can take each other's state. */
  readonly shape: string;
  private readonly objects: object[];
  private readonly ids: Map<object, number>;
  private readonly fixed: ReadonlySet<object>;

  /**
   * @param root newly made: objects that join the graph later are saved as plain data
   * @param fixed leads to what never changes, or is saved in another way
   * @param opaque is left out too, but not looked into
   */
  constructor(root: object, fixed: object, opaque: object[] = []) {
    this.fixed = new Set([...reach(fixed, new Set()), ...opaque]);
    this.objects = [...reach(root, this.fixed)];
    this.ids = new Map(this.objects.map((object, id) => [object, id]));
    this.memory = this.objects.flatMap((object) =>
      object instanceof ArrayBuffer ? new Uint8Array(object) : [],
    );
    this.shape = this.objects
      .map((object) => {
        if (object instanceof ArrayBuffer) return object.byteLength;
        const links = entriesOf(object).filter(([, value]) => isObject(value));
        return links.map(([key]) => key).join();
      })
      .join(';');
  }

  save(): unknown {
    return this.objects.map((object) => this.encodeEntries(object));
  }

  restore(saved: unknown): void {
    (saved as Encoded[][][]).forEach((entries, id) => this.fill(this.objects[id], entries));
  }

  private encodeEntries(object: object): Encoded[][] {
    return entriesOf(object).map((entry) => entry.map((part) => this.encode(part)));
  }

  private encode(value: unknown): Encoded {
    if (value === undefined) return ['undefined'];
    if (typeof value === 'function') return ['fixed'];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
    if (!isObject(value)) return value as Encoded;
    const owner = ArrayBuffer.isView(value) ? value.buffer : value;
    if (this.fixed.has(owner)) return ['fixed'];
    const id = this.ids.get(owner);
    if (id !== undefined && ArrayBuffer.isView(value)) {
      return ['view', value.constructor.name, id, value.byteOffset, (value as View).length];
    }
    if (id !== undefined) return ['object', id];
    if (Array.isArray(value)) return ['array', this.encodeEntries(value)];
    if (value.constructor === Object) return ['plain', this.encodeEntries(value)];
    throw new TypeError(`A ${value.constructor.name} made during the run cannot be saved.`);
  }

  private decode(encoded: Encoded, present?: unknown): unknown {
    if (!Array.isArray(encoded)) return encoded;
    const [tag, first, ...rest] = encoded;
    if (tag === 'undefined') return undefined;
    if (tag === 'fixed') return present;
    if (tag === 'number') return Number(first);
    if (tag === 'object') return this.objects[first as number];
    if (tag !== 'view') return this.fill(tag === 'array' ? [] : {}, first as Encoded[][]);
    const [id, offset, length] = rest as number[];
    return new VIEWS[first as keyof typeof VIEWS](this.objects[id] as ArrayBuffer, offset, length);
  }

  private fill(object: object, entries: Encoded[][]): object {
    if (object instanceof Map || object instanceof Set) object.clear();
    if (Array.isArray(object)) object.length = entries.length;
    for (const [encodedKey, value] of entries) {
      const key = this.decode(encodedKey) as string;
      if (object instanceof Map) object.set(key, this.decode(value));
      else if (object instanceof Set) object.add(this.decode(value));
      else (object as Holder)[key] = this.decode(value, (object as Holder)[key]);
    }
    return object;
  }
}

const GLOBAL_SECTION = 6;
const EXPORT_SECTION = 7;
const GLOBAL_KIND = 3;
const HEADER_BYTES = 8;

/**
 * Graph Node gives every event a fresh instance. Making one costs more than most handlers, so this keeps one instance
 * and puts back all that a handler can change: its memory and its globals.
 */
export class ResettableInstance {
  readonly exports: WebAssembly.Exports;
  readonly memory: WebAssembly.Memory;
  private image = new Uint8Array();
  private globals: { global: WebAssembly.Global; value: unknown }[] = [];

  /** @param hostFunction Imports are matched by their name alone. */
  constructor(wasm: Uint8Array, hostFunction: (name: string) => WebAssembly.ImportValue) {
    const module = new WebAssembly.Module(withGlobalsExported(wasm));
    const imports: WebAssembly.Imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      imports[from] = { ...imports[from], [name]: hostFunction(name) };
    }
    this.exports = new WebAssembly.Instance(module, imports).exports;
    this.memory = this.exports.memory as WebAssembly.Memory;
  }

  function(name: string): (...args: number[]) => number {
    const found = this.exports[name];
    if (typeof found !== 'function') throw new Error(`The mapping exports no function ${name}.`);
    return found as (...args: number[]) => number;
  }

  /** Remembers the state to which `reset` returns. */
  save(): void {
    this.image = new Uint8Array(this.memory.buffer.slice(0));
    this.globals = Object.values(this.exports)
      .filter((item) => item instanceof WebAssembly.Global)
      .map((global) => ({ global, value: global.value }));
  }

  reset(): void {
    // Memory cannot shrink. What it has grown by is zeroed, as growing it again would give.
    new Uint8Array(this.memory.buffer).fill(0, this.image.length).set(this.image);
    // Only changed ones are set, which also spares the constants.
    for (const { global, value } of this.globals) if (!Object.is(global.value, value)) global.value = value;
  }
}

/** The same module with an export for every global, since the host can reach no other. */
function withGlobalsExported(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  let offset = HEADER_BYTES;
  function readNumber(): number {
    const byte = wasm[offset++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * readNumber();
  }

  let globalCount = 0;
  while (offset < wasm.length) {
    const start = offset;
    const section = readNumber();
    const end = readNumber() + offset;
    if (section === GLOBAL_SECTION) globalCount = readNumber();
    if (section === EXPORT_SECTION) {
      const count = encodeNumber(readNumber() + globalCount);
      const added = Array.from({ length: globalCount }, (_, index) => {
        const name = Buffer.from(`global ${index}`);
        return [name.length, ...name, GLOBAL_KIND, ...encodeNumber(index)];
      });
      const body = [...count, ...wasm.subarray(offset, end), ...added.flat()];
      const exports = Uint8Array.from([section, ...encodeNumber(body.length), ...body]);
      return Buffer.concat([wasm.subarray(0, start), exports, wasm.subarray(end)]);
    }
    offset = end;
  }
  throw new Error('The mapping exports nothing.');
}

/** LEB128, the format's way to write a number. */
function encodeNumber(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...encodeNumber(value >>> 7)];
}

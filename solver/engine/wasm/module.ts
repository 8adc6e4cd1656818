import { Code, type ConstantPool } from './code';
import { encodeModule, type EncodedFunction } from './encoding';
import { Int } from './int';

/** The module's constants lie below this address. */
export const CONSTANT_BYTES = 16384;

/** Collects functions and their constants into a WebAssembly module. */
export class ModuleBuilder implements ConstantPool {
  private readonly functions: EncodedFunction[] = [];
  private readonly constants = new Map<number, number>();

  addressOf(value: number): number {
    const address = this.constants.get(value) ?? 16 * this.constants.size;
    if (address >= CONSTANT_BYTES) throw new RangeError('The kernels have too many constants.');
    this.constants.set(value, address);
    return address;
  }

  /** Adds an exported function of `count` integers, and returns its index for `Code.call`. */
  define(name: string, count: number, emit: (...parameters: Int[]) => void): number {
    const code = new Code(this, count);
    emit(...Array.from({ length: count }, (_, index) => new Int(code, index)));
    return this.functions.push(code.encode(name)) - 1;
  }

  /** The functions and their constants, for a hash. */
  encode(): Uint8Array {
    const constants = new Uint8Array(Float64Array.from(this.constants.keys()).buffer);
    return Uint8Array.from([...encodeModule(this.functions), ...constants]);
  }

  /** Compiles the module, and writes its constants into the memory that it will run on. */
  compile(memory: WebAssembly.Memory): WebAssembly.Module {
    const reals = new Float64Array(memory.buffer);
    for (const [value, address] of this.constants) reals.fill(value, address / 8, address / 8 + 2);
    return new WebAssembly.Module(encodeModule(this.functions));
  }
}

import { decodeAbiParameters, encodeFunctionData, type Hex } from 'viem';
import type { FullBlock, Log } from '../chain';
import { typesOf, type Template } from '../manifest';
import { entityOf, fieldOf, type EntityType } from '../store/model';
import type { EntityStore } from '../store/store';
import { fromJson } from '../store/values';
import { newEntity, readEntity } from './entities';
import { newEvent, newValues, readValues, type Parameter } from './ethereum';
import { Heap } from './heap';
import { ResettableInstance } from './instance';
import { parseAddress, pureFunctions, type HostFunction } from './pure-functions';

/** What a handler may do in one block, besides reading and writing entities. */
export interface BlockScope {
  block: FullBlock;
  createSource: (template: string, address: string) => void;
  /** A contract's reply, or null if it reverts. */
  call: (to: Hex, data: Hex) => Hex | null;
}

const CRITICAL = 0;
const WARNING = 2;

/** One compiled mapping, and the host functions that it imports. */
export class Mapping {
  private readonly instance: ResettableInstance;
  private readonly heap: Heap;
  private running: { scope: BlockScope; log: Log } | undefined;

  constructor(
    private readonly template: Template,
    private readonly store: EntityStore,
  ) {
    // The functions need the heap, which needs the instance, which imports the functions.
    let functions: Record<string, HostFunction> = {};
    this.instance = new ResettableInstance(template.wasm, (name): HostFunction => (a, b, c, d) => {
      const implementation = functions[name];
      if (!implementation) throw new Error(`The runner has no host function ${name}.`);
      this.heap.refresh();
      return implementation(a, b, c, d);
    });
    this.heap = new Heap(this.instance);
    functions = { ...pureFunctions(this.heap), ...this.storeFunctions(), ...this.environmentFunctions() };
    this.instance.function('_start')();
    this.heap.keepNames([...store.model.entities.values()].flatMap(({ fields }) => [...fields.keys()]));
    this.instance.save();
  }

  handle(handler: string, scope: BlockScope, log: Log, parameters: Parameter[]): void {
    this.running = { scope, log };
    this.instance.reset();
    this.heap.forget();
    this.instance.function(handler)(newEvent(this.heap, scope.block, log, parameters));
  }

  private get current(): { scope: BlockScope; log: Log } {
    if (!this.running) throw new Error('The mapping reached for the chain or the store outside a handler.');
    return this.running;
  }

  private storeFunctions(): Record<string, HostFunction> {
    const { heap, store } = this;
    const block = (): number => Number(this.current.scope.block.number);
    const typeAt = (pointer: number): EntityType => entityOf(store.model, heap.readString(pointer));
    const get =
      (inBlock: boolean): HostFunction =>
      (name, id) => {
        const type = typeAt(name);
        const row = store.get(type, heap.readString(id));
        return row && (!inBlock || row.block === block()) ? newEntity(heap, type, row.fields) : 0;
      };
    return {
      'store.get': get(false),
      'store.get_in_block': get(true),
      'store.remove': (name, id) => void store.remove(typeAt(name), heap.readString(id), block()),
      'store.set': (name, key, entity) => {
        const type = typeAt(name);
        const id = heap.readString(key);
        const fields = readEntity(heap, type, entity);
        fields.id ??= fromJson(fieldOf(type, 'id').scalar, id);
        if (String(fields.id) !== id) throw new Error(`Entity ${type.name}[${id}] holds another id: ${fields.id}`);
        return void store.set(type, id, fields, block());
      },
    };
  }

  private environmentFunctions(): Record<string, HostFunction> {
    const { heap, template } = this;
    return {
      abort: (message, file, line, column) => {
        const place = `${file ? heap.readString(file) : 'an unknown file'}, line ${line}, column ${column}`;
        throw new Error(`Mapping aborted at ${place}, with message: ${message ? heap.readString(message) : 'none'}`);
      },
      'log.log': (level, message) => {
        if (level === CRITICAL) throw new Error(`Critical error logged in mapping: ${heap.readString(message)}`);
        if (level <= WARNING) console.warn(`${template.name}: ${heap.readString(message)}`);
        return undefined;
      },
      'dataSource.address': () => heap.newBytes(this.current.log.address),
      'dataSource.network': () => heap.newString(template.network),
      'dataSource.create': (name, parameters) => {
        const [address = 0] = heap.readArray(parameters);
        return void this.current.scope.createSource(heap.readString(name), parseAddress(heap.readString(address)));
      },
      'ethereum.call': (call) => this.callContract(call),
    };
  }

  private callContract(call: number): number {
    const { heap } = this;
    const contract = heap.readString(heap.readField(call, 0));
    const signature = heap.readString(heap.readField(call, 3));
    const target = this.template.abis
      .get(contract)
      ?.filter((item) => item.type === 'function')
      .find(({ name, inputs, outputs }) => `${name}(${typesOf(inputs)}):(${typesOf(outputs)})` === signature);
    if (!target) throw new Error(`${this.template.name} has no ABI ${contract} with the function ${signature}.`);

    const data = encodeFunctionData({ abi: [target], args: readValues(heap, heap.readField(call, 4)) });
    const reply = this.current.scope.call(heap.readHex(heap.readField(call, 1)), data);
    try {
      return reply === null ? 0 : newValues(heap, target.outputs, decodeAbiParameters(target.outputs, reply));
    } catch {
      // A reply that cannot be decoded counts as a revert.
      return 0;
    }
  }
}

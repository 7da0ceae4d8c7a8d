import { Vector3 } from 'three/webgpu';
import type { ScriptEntity, ScriptHost } from '../script-runtime.js';
import { SLOT } from './prelude.js';
import { type Pointer, REGISTRY, type Thread, TYPE } from './wasm/lua-api.js';
import type { LuaBinary } from './wasm/lua-binary.js';

const MAX_DEPTH = 100;
const AXES = ['x', 'y', 'z'] as const;

/** A value that cannot cross between Lua and the page. */
export class ValueError extends TypeError {}

/** Every entity that Lua has seen, by index. Held weakly, so that a script keeps no element alive. */
const known = new Map<number, WeakRef<ScriptEntity>>();
const forgotten = new FinalizationRegistry<number>((index) => known.delete(index));

/** Copies values into and out of one Lua state. Nothing of the page is ever handed in by reference. */
export class Values {
  readonly #lua: LuaBinary;
  readonly #host: ScriptHost;
  readonly #axes: Pointer[];
  /** Characters that the value being read may still take. One string can be in a table many times. */
  #room = 0;

  constructor(lua: LuaBinary, host: ScriptHost) {
    this.#lua = lua;
    this.#host = host;
    this.#axes = AXES.map((axis) => lua.constant(axis));
  }

  /** When it throws, the stack may hold more than before. `lenient` makes nil of what cannot cross. */
  push(L: Thread, value: unknown, lenient = false, above?: object[]): void {
    const { api } = this.#lua;
    if (typeof value === 'number') {
      if (Number.isSafeInteger(value)) api.lua_pushinteger(L, BigInt(value));
      else api.lua_pushnumber(L, value);
    } else if (typeof value === 'string') this.#lua.pushText(L, value);
    else if (typeof value === 'boolean') api.lua_pushboolean(L, Number(value));
    else if (value === undefined || value === null) api.lua_pushnil(L);
    else if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) api.lua_pushinteger(L, value);
    else {
      const problem = this.#pushObject(L, value, lenient, above ?? []);
      if (problem && !lenient) throw new ValueError(`${problem} cannot be passed to Lua`);
      if (problem) api.lua_pushnil(L);
    }
  }

  read(L: Thread, index: number): unknown {
    this.#room = this.#host.memoryLimit;
    return this.#read(L, index, undefined, 0);
  }

  /** The values from an index to the top of the stack. */
  readFrom(L: Thread, first: number): unknown[] {
    this.#room = this.#host.memoryLimit;
    const seen = new Map<Pointer, object>();
    const length = this.#lua.api.lua_gettop(L) - first + 1;
    return Array.from({ length }, (_, i) => this.#read(L, first + i, seen, 0));
  }

  /** The entity at an index; undefined when its element is no more. Entities are the only userdata. */
  entityAt(L: Thread, index: number): ScriptEntity | undefined {
    const data = this.#lua.api.lua_touserdata(L, index);
    if (!data) throw new ValueError('write entity:method(), with a colon');
    const id = this.#lua.words[data >> 2];
    return id === this.#host.entity.index ? this.#host.entity : known.get(id)?.deref();
  }

  /** Returns what the value is, if it cannot cross. */
  #pushObject(L: Thread, value: unknown, lenient: boolean, above: object[]): string | undefined {
    if (typeof value !== 'object' || value === null) return `a ${typeof value}`;
    const { api } = this.#lua;
    api.luaL_checkstack(L, 6, 0);
    const entity = this.#host.entityOf(value);
    if (entity) return void this.#pushEntity(L, entity);
    if ((value as Vector3).isVector3) return void this.#pushVector(L, value as Vector3);
    const prototype = Object.getPrototypeOf(value) as object | null;
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
    if (!isList && prototype !== null && prototype !== Object.prototype)
      return `a ${prototype.constructor?.name}`;
    if (above.includes(value)) return 'an object that contains itself';
    if (above.length >= MAX_DEPTH) return `an object more than ${MAX_DEPTH} levels deep`;

    const entries = isList
      ? Array.from(value as unknown[], (item, i) => [i + 1, item])
      : Object.entries(value);
    api.lua_createtable(L, isList ? entries.length : 0, isList ? 0 : entries.length);
    const path = [...above, value];
    for (const [key, item] of entries) {
      this.push(L, key);
      this.push(L, item, lenient, path);
      api.lua_rawset(L, -3);
    }
    if (!isList && entries.length === 0) {
      // Noted, so that it comes back as an object and not as an array.
      api.lua_rawgetp(L, REGISTRY, SLOT.emptyObjects);
      api.lua_pushvalue(L, -2);
      api.lua_pushboolean(L, 1);
      api.lua_rawset(L, -3);
      api.lua_settop(L, -2);
    }
    return undefined;
  }

  #pushVector(L: Thread, vector: Vector3): void {
    const { api } = this.#lua;
    api.lua_createtable(L, 0, 3);
    for (let i = 0; i < 3; i++) {
      this.push(L, vector[AXES[i]]);
      api.lua_setfield(L, -2, this.#axes[i]);
    }
    api.lua_rawgetp(L, REGISTRY, SLOT.vec3);
    api.lua_setmetatable(L, -2);
  }

  /** One userdata stands for an entity for as long as the script holds it, so it works as a table key. */
  #pushEntity(L: Thread, entity: ScriptEntity): void {
    const { api } = this.#lua;
    const { index } = entity;
    if (!known.has(index)) {
      known.set(index, new WeakRef(entity));
      forgotten.register(entity, index);
    }
    api.lua_rawgetp(L, REGISTRY, SLOT.entities);
    if (api.lua_rawgetp(L, -1, index) === TYPE.nil) {
      api.lua_settop(L, -2);
      const data = api.lua_newuserdatauv(L, 4, 0);
      this.#lua.words[data >> 2] = index;
      api.lua_rawgetp(L, REGISTRY, SLOT.entity);
      api.lua_setmetatable(L, -2);
      api.lua_pushvalue(L, -1);
      api.lua_rawsetp(L, -3, index);
    }
    api.lua_rotate(L, -2, 1);
    api.lua_settop(L, -2);
  }

  /** `index` counts from the bottom of the stack. */
  #read(L: Thread, index: number, seen: Map<Pointer, object> | undefined, depth: number): unknown {
    const { api } = this.#lua;
    const type = api.lua_type(L, index);
    switch (type) {
      case TYPE.none:
      case TYPE.nil:
        return undefined;
      case TYPE.boolean:
        return api.lua_toboolean(L, index) !== 0;
      case TYPE.number: {
        const value = api.lua_tonumberx(L, index, 0);
        const exact = Math.abs(value) <= Number.MAX_SAFE_INTEGER || !api.lua_isinteger(L, index);
        return exact ? value : api.lua_tointegerx(L, index, 0);
      }
      case TYPE.string: {
        const text = this.#lua.text(L, index);
        if ((this.#room -= text.length) < 0)
          throw new ValueError('the value holds more text than the memory limit');
        return text;
      }
      case TYPE.userdata:
        return this.entityAt(L, index)?.element;
      case TYPE.table:
        api.luaL_checkstack(L, 4, 0);
        return this.#readVector(L, index) ?? this.#readTable(L, index, seen ?? new Map(), depth);
      default:
        throw new ValueError(
          `a ${type === TYPE.function ? 'function' : 'coroutine'} cannot be passed to the page`,
        );
    }
  }

  #readVector(L: Thread, index: number): Vector3 | undefined {
    const { api } = this.#lua;
    if (!api.lua_getmetatable(L, index)) return undefined;
    api.lua_rawgetp(L, REGISTRY, SLOT.vec3);
    const isVector = api.lua_topointer(L, -1) === api.lua_topointer(L, -2);
    api.lua_settop(L, -3);
    if (!isVector) return undefined;
    const vector = new Vector3();
    for (let i = 0; i < 3; i++) {
      if (api.lua_getfield(L, index, this.#axes[i]) !== TYPE.number) {
        throw new ValueError(`the ${AXES[i]} of a Vec3 must be a number`);
      }
      vector.setComponent(i, api.lua_tonumberx(L, -1, 0));
    }
    api.lua_settop(L, -4);
    return vector;
  }

  #readTable(L: Thread, index: number, seen: Map<Pointer, object>, depth: number): object {
    const { api } = this.#lua;
    const address = api.lua_topointer(L, index);
    const earlier = seen.get(address);
    if (earlier) return earlier;
    if (depth >= MAX_DEPTH)
      throw new ValueError(`a table more than ${MAX_DEPTH} levels deep cannot be passed to the page`);
    const result = this.#isList(L, index) ? [] : {};
    seen.set(address, result);
    const top = api.lua_gettop(L);
    for (api.lua_pushnil(L); api.lua_next(L, index); api.lua_settop(L, top + 1)) {
      const key = this.#read(L, top + 1, seen, depth + 1);
      if (typeof key === 'object')
        throw new ValueError('a table passed to the page needs strings or numbers as keys');
      const value = this.#read(L, top + 2, seen, depth + 1);
      if (Array.isArray(result)) result[(key as number) - 1] = value;
      // Defined and not assigned, so that `__proto__` is a key like any other.
      else
        Object.defineProperty(result, String(key), {
          value,
          enumerable: true,
          writable: true,
          configurable: true,
        });
    }
    return result;
  }

  /** Whether the keys are 1 to n. */
  #isList(L: Thread, index: number): boolean {
    const { api } = this.#lua;
    let [count, last] = [0, 0];
    for (api.lua_pushnil(L); api.lua_next(L, index); api.lua_settop(L, -2)) {
      const key = api.lua_isinteger(L, -2) ? api.lua_tonumberx(L, -2, 0) : 0;
      if (key < 1) {
        api.lua_settop(L, -3);
        return false;
      }
      last = Math.max(last, key);
      count++;
    }
    if (count > 0) return last === count;
    api.lua_rawgetp(L, REGISTRY, SLOT.emptyObjects);
    api.lua_pushvalue(L, index);
    const wasObject = api.lua_rawget(L, -2) !== TYPE.nil;
    api.lua_settop(L, -3);
    return !wasObject;
  }
}

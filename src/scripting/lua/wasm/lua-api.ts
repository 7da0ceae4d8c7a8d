/** An address in the module's memory. */
export type Pointer = number;
/** A `lua_State *`. */
export type Thread = number;

export const REGISTRY = -1_001_000;
export const FIRST_UPVALUE = REGISTRY - 1;
export const STATUS = { ok: 0, yield: 1 };
export const TYPE = {
  none: -1,
  nil: 0,
  boolean: 1,
  number: 3,
  string: 4,
  table: 5,
  function: 6,
  userdata: 7,
};
export const COUNT_HOOK = 8;
/** The size of a `lua_Debug`, and the offsets of its fields. */
export const DEBUG = { size: 128, source: 16, currentLine: 24 };

/** The part of the binary's exports that we use: the C API of Lua 5.4, and Emscripten's support. */
export interface LuaApi {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  stackSave(): Pointer;
  stackRestore(pointer: Pointer): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): Pointer;
  realloc(block: Pointer, size: number): Pointer;
  free(block: Pointer): void;

  lua_newstate(allocator: Pointer, data: Pointer): Thread;
  lua_atpanic(L: Thread, panic: Pointer): Pointer;
  lua_newthread(L: Thread): Thread;
  lua_resume(L: Thread, from: Thread, args: number, results: Pointer): number;
  lua_callk(L: Thread, args: number, results: number, context: 0, continuation: 0): void;
  lua_error(L: Thread): never;
  lua_sethook(L: Thread, hook: Pointer, mask: number, count: number): void;
  lua_getstack(L: Thread, level: number, debug: Pointer): number;
  lua_getinfo(L: Thread, what: Pointer, debug: Pointer): number;
  lua_dump(L: Thread, writer: Pointer, data: Pointer, strip: number): number;
  luaL_loadbufferx(L: Thread, text: Pointer, size: number, name: Pointer, mode: Pointer): number;
  luaL_checkstack(L: Thread, slots: number, message: Pointer): void;
  luaL_checklstring(L: Thread, index: number, length: Pointer): Pointer;
  luaL_where(L: Thread, level: number): void;

  lua_gettop(L: Thread): number;
  lua_settop(L: Thread, index: number): void;
  lua_pushvalue(L: Thread, index: number): void;
  lua_rotate(L: Thread, index: number, steps: number): void;
  lua_concat(L: Thread, count: number): void;
  lua_type(L: Thread, index: number): number;
  lua_isinteger(L: Thread, index: number): number;
  lua_toboolean(L: Thread, index: number): number;
  lua_tonumberx(L: Thread, index: number, isNumber: 0): number;
  lua_tointegerx(L: Thread, index: number, isNumber: 0): bigint;
  lua_tolstring(L: Thread, index: number, length: Pointer): Pointer;
  lua_touserdata(L: Thread, index: number): Pointer;
  lua_tothread(L: Thread, index: number): Thread;
  lua_topointer(L: Thread, index: number): Pointer;
  lua_pushnil(L: Thread): void;
  lua_pushboolean(L: Thread, value: number): void;
  lua_pushnumber(L: Thread, value: number): void;
  lua_pushinteger(L: Thread, value: bigint): void;
  lua_pushlstring(L: Thread, text: Pointer, length: number): Pointer;
  lua_pushcclosure(L: Thread, fn: Pointer, upvalues: number): void;
  lua_newuserdatauv(L: Thread, size: number, userValues: number): Pointer;
  lua_createtable(L: Thread, items: number, fields: number): void;
  lua_getfield(L: Thread, index: number, key: Pointer): number;
  lua_setfield(L: Thread, index: number, key: Pointer): void;
  lua_setglobal(L: Thread, name: Pointer): void;
  lua_rawget(L: Thread, index: number): number;
  lua_rawset(L: Thread, index: number): void;
  lua_rawgetp(L: Thread, index: number, key: Pointer): number;
  lua_rawsetp(L: Thread, index: number, key: Pointer): void;
  lua_next(L: Thread, index: number): number;
  lua_getmetatable(L: Thread, index: number): number;
  lua_setmetatable(L: Thread, index: number): number;

  luaopen_base(L: Thread): number;
  luaopen_coroutine(L: Thread): number;
  luaopen_math(L: Thread): number;
  luaopen_string(L: Thread): number;
  luaopen_table(L: Thread): number;
  luaopen_utf8(L: Thread): number;
}

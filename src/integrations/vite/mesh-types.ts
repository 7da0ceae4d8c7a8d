// A script and not a module, because only a script can declare a wildcard module.
declare module '*?mesh' {
  const model: import('../../obj/model.js').ObjModel &
    Required<Pick<import('../../obj/model.js').ObjModel, 'materials'>>;
  export default model;
}

declare module 'virtual:diorama/hot-reload' {}

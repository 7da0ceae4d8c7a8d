// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { ObjModel } from '../../obj/model.js';
import type { ObjMesh } from '../../obj/obj-mesh.js';
import type { BooleanInput, ColorInput, NumberInput, OwnInput, TagTypes } from '../inputs.js';
import type {
  SceneGroupAttributes,
  SceneGroupEvents,
  SceneSpriteAttributes,
  SceneSpriteEvents,
  ShapeMeshAttributes,
} from './basics.js';
import type { GltfSceneAttributes, GltfSceneEvents, GltfSceneProperties } from './gltf.js';

export type ObjMeshTag = TagTypes<ObjMesh, ObjMeshAttributes, ObjMeshProperties, ObjMeshEvents>;

export interface ObjMeshAttributes
  extends
    Pick<ShapeMeshAttributes, 'wireframe'>,
    Pick<SceneGroupAttributes, 'position' | 'rotation' | 'scale' | 'layers' | 'cell'>,
    Pick<SceneSpriteAttributes, 'src' | 'crossorigin'>,
    Pick<GltfSceneAttributes, 'fit'> {
  /** The URL of a material library to use in place of those that the file names. */
  mtl?: string | URL | null;
  /** The code page of the OBJ and MTL files, such as `windows-1251`, `gbk`, `big5`, `shift_jis` or `euc-kr`, if they are not Unicode. */
  encoding?: OwnInput<ObjMesh['encoding']> | null;
  /** Shows only the objects with this name, or else the groups with it. */
  object?: string | number | null;
  /** Shows only the object at this place in the file, from 0. */
  objectIndex?: NumberInput | null;
  /** The axis that points up in the file. CAD programs and scanners often use `z`. Default: `y`. */
  upAxis?: 'y' | 'z' | null;
  /** Replaces the colour of every material. It tints textures and vertex colours. */
  color?: ColorInput | null;
  /** Lights each triangle as the flat facet that it is. Default: `false`. */
  flatShading?: BooleanInput | null;
  /** A file with more bytes than this is refused. Default: `2147483648`. */
  maxBytes?: NumberInput | null;
  /** A file with a line of more bytes than this is refused. Default: `4194304`. */
  maxLineLength?: NumberInput | null;
  /** A file with a face of more corners than this is refused. Default: `10000`. */
  maxFaceCorners?: NumberInput | null;
}

export interface ObjMeshProperties extends Pick<GltfSceneProperties, 'hook'> {
  /** The parsed model with its materials, or null while none has loaded. Tags share it: do not change it. Setting a model shows it in place of `src`, until `src` is next set. */
  model?: ObjModel | null | undefined;
}

export type ObjMeshEvents = Pick<GltfSceneEvents, 'hooked'> &
  Pick<SceneSpriteEvents, 'progress' | 'load' | 'error'> &
  Pick<SceneGroupEvents, 'warning'>;

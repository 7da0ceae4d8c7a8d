import { type Node, type NodeBuilder, PropertyNode } from 'three/webgpu';

/** three's types leave this documented method out. */
interface VaryingBuilder {
  getVaryingFromNode(node: object, name: string, type: string, interpolation: string): unknown;
}

/** A `varyingProperty`, which a vertex shader can assign to, has no way to turn its interpolation off. */
class FlatVarying extends PropertyNode<'vec4'> {
  override generate(builder: NodeBuilder): string | null | undefined {
    (builder as unknown as VaryingBuilder).getVaryingFromNode(this, this.name, 'vec4', 'flat');
    return super.generate(builder);
  }
}

/** Four numbers that all pixels of a triangle read exactly as the vertex shader wrote them. */
export function flatVarying(name: string): Node<'vec4'> {
  return new FlatVarying('vec4', name, true);
}

import { type Light, type PointLight, type Sphere, type SpotLight, Vector3 } from 'three/webgpu';

/** Changing the choice rebuilds every shader, so a light must be this much stronger to take another's place. */
const INCUMBENT_BONUS = 2;
/** What is left of the importance of a spot that points away from the content. */
const AIMED_AWAY = 0.01;

const toContent = new Vector3();
const from = new Vector3();
const axis = new Vector3();

/** About how much light it throws on the content. */
function importance(light: Light, content: Sphere): number {
  const { r, g, b } = light.color;
  const power = light.intensity * (0.2126 * r + 0.7152 * g + 0.0722 * b);
  const { decay } = light as Partial<PointLight>;
  if (decay === undefined) return power;
  toContent.subVectors(content.center, from.setFromMatrixPosition(light.matrixWorld));
  const distance = Math.max(toContent.length(), content.radius) || 1;
  const { target, angle = Math.PI } = light as Partial<SpotLight>;
  const offAxis = target ? axis.setFromMatrixPosition(target.matrixWorld).sub(from).angleTo(toContent) : 0;
  const inside = content.radius >= distance;
  const reaches = inside || offAxis < angle + Math.asin(Math.max(0, content.radius) / distance);
  return (power / distance ** decay) * (reaches ? 1 : AIMED_AWAY);
}

/** The `count` lights that matter most to the content. Of equal ones, the earlier win. */
export function mostImportant<T extends Light>(
  lights: T[],
  count: number,
  content: Sphere,
  isIncumbent: (light: T) => boolean,
): T[] {
  return lights
    .map((light) => ({
      light,
      rank: importance(light, content) * (isIncumbent(light) ? INCUMBENT_BONUS : 1),
    }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, count)
    .map(({ light }) => light);
}

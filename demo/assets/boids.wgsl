struct Boid {
  position: vec3f,
  velocity: vec3f,
  color: vec3f,
}

struct Rules {
  dt: f32,
  separation: f32,
  alignment: f32,
  cohesion: f32,
}

@group(0) @binding(0) var<uniform> rules: Rules;
@group(0) @binding(1) var<storage, read> boids: array<Boid>;
@group(0) @binding(2) var<storage, read_write> next: array<Boid>;

const HOME = vec3f(7.0, 2.5, 5.0);
const SIGHT = 1.3;
const TOO_CLOSE = 0.55;

fn random(seed: u32) -> vec3f {
  var bits = seed * vec3u(2654435761u, 2246822519u, 3266489917u) + 374761393u;
  bits = (bits ^ (bits >> vec3u(15u))) * 668265263u;
  return vec3f((bits ^ (bits >> vec3u(13u))) & vec3u(0xffffu)) / 32767.5 - 1.0;
}

fn steering(me: Boid) -> vec3f {
  var away = vec3f();
  var heading = vec3f();
  var center = vec3f();
  var seen = 0.0;
  for (var i = 0u; i < arrayLength(&boids); i++) {
    let offset = boids[i].position - me.position;
    let gap = length(offset);
    if (gap > SIGHT || gap == 0.0) { continue; }
    away -= offset / gap * max(0.0, 1.0 - gap / TOO_CLOSE);
    heading += boids[i].velocity - me.velocity;
    center += offset;
    seen += 1.0;
  }
  let flocking = (heading * rules.alignment * 3.0 + center * rules.cohesion * 4.0) / max(seen, 1.0);
  let homeward = clamp(me.position, -HOME, HOME) - me.position;
  return away * rules.separation * 12.0 + flocking + homeward * 5.0;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&boids)) { return; }
  var me = boids[id.x];
  // A buffer starts as zeros, so a boid that stands still has yet to be placed.
  if (all(me.velocity == vec3f())) {
    me.position = random(id.x * 2u) * HOME;
    me.velocity = random(id.x * 2u + 1u) + cross(vec3f(0.0, 0.3, 0.0), me.position);
  } else {
    me.velocity += steering(me) * rules.dt;
  }
  let direction = normalize(me.velocity);
  me.velocity = direction * clamp(length(me.velocity), 2.0, 4.0);
  me.position += me.velocity * rules.dt;
  let hue = 0.5 + 0.5 * cos(atan2(direction.z, direction.x) + vec3f(0.0, 1.6, 3.2));
  me.color = mix(vec3f(0.03, 0.08, 0.1), vec3f(1.0, 0.7, 1.0), hue * hue);
  next[id.x] = me;
}

// Each invocation throws some dice, and counts their sum.
struct Game {
  dice: u32,
  seed: u32,
}

@group(0) @binding(0) var<uniform> game: Game;
@group(0) @binding(1) var<storage, read_write> sums: array<atomic<u32>>;

fn scramble(value: u32) -> u32 {
  var bits = value * 2654435761u + 374761393u;
  bits = (bits ^ (bits >> 15u)) * 2246822519u;
  bits = (bits ^ (bits >> 13u)) * 3266489917u;
  return bits ^ (bits >> 16u);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  var state = scramble(game.seed) + id.x;
  var aboveLeast = 0u;
  for (var i = 0u; i < game.dice; i++) {
    state = scramble(state);
    aboveLeast += state % 6u;
  }
  atomicAdd(&sums[aboveLeast], 1u);
}

// Conway's game of life on a board that wraps around. A cell holds its age, or 0 when it is dead.
@group(0) @binding(0) var<uniform> size: vec2u;
@group(0) @binding(1) var<storage, read> cells: array<u32>;
@group(0) @binding(2) var<storage, read_write> next: array<u32>;

fn indexOf(cell: vec2u) -> u32 {
  return (cell.y % size.y) * size.x + cell.x % size.x;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= size)) { return; }
  var around = 0u;
  for (var i = 0u; i < 9u; i++) {
    let neighbour = id.xy + size + vec2u(i % 3u, i / 3u) - 1u;
    around += u32(i != 4u && cells[indexOf(neighbour)] > 0u);
  }
  let age = cells[indexOf(id.xy)];
  next[indexOf(id.xy)] = select(0u, age + 1u, around == 3u || (around == 2u && age > 0u));
}

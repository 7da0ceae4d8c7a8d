-- A hook puts this on the head of every cow.
local time = math.random() * 10

function on_update(dt)
  time = time + dt
  entity:set("rotation", Vec3(0, 5 * math.sin(time * 1.3), 3 * math.sin(time * 3) - 3))
end

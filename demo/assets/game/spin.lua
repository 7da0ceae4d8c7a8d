-- A hook puts this on every part whose name begins with "Spinning".
local rate = entity.name == "Spinning sails" and Vec3(0, 0, -40) or Vec3(0, 170, 0)
local time = 0

function on_update(dt)
  time = time + dt
  entity:set("rotation", rate * time)
end

-- A turret turns its gun to the nearest saucer in range, and fires.
local RANGE, RELOAD = 2.8, 2.8

local gun = find("#" .. entity.name .. " [name=Gun]")
local base = entity:get("position")
local heading, charge, age = 0, 1, 0

local function nearest()
  local best, best_way
  for _, saucer in ipairs(find_all(".saucer[data-state=near]")) do
    local way = (saucer:get("position") - base) * Vec3(1, 0, 1)
    if way:length() < (best and best_way:length() or RANGE) then best, best_way = saucer, way end
  end
  return best, best_way
end

function on_update(dt)
  age, charge = age + dt, charge + dt / RELOAD
  local saucer, way = nearest()
  local turn = saucer and (math.deg(math.atan(way.x, way.z)) - heading + 180) % 360 - 180 or 5
  heading = heading + turn * math.min(1, 8 * dt)
  if saucer and charge >= 1 and math.abs(turn) < 25 then
    charge = 0
    zap(base + Vec3(0, 1.1, 0), saucer:get("position"))
    saucer:emit("hit")
  end
  gun:set("rotation", Vec3(0, heading, 0))
  gun:set("scale", 1 + 0.3 * math.max(0, 1 - charge * 8))
  entity:set("scale", math.min(1, age * 4))
end

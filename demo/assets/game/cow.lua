-- A cow grazes and strolls until a saucer's beam lifts it. The saucer talks to it through events.
local STROLL, GRAVITY, SIZE = 0.55, 14, 0.5

-- Each keeps to a patch of its own, so that the herd does not pile up.
local patch = entity:get("data-patch") * 2 * math.pi / 6
local home = Vec3(0, 0, 1.4) + Vec3(2.8 * math.cos(patch), 0, 2.9 * math.sin(patch)) * math.min(1, patch)

local function somewhere() return home + Vec3(math.random() - 0.5, 0, math.random() - 0.5) * 1.9 end

local at, goal = somewhere(), somewhere()
local heading, rest, time = math.random(360), math.random() * 3, 0
local lifted, fall = false, 0
entity:set("hidden", false)
entity:set("data-wanted", nil)

function on_lift(event) lifted, fall, at.y = true, 0, event.detail end
function on_drop() lifted = false end

local function stroll(dt)
  local way = goal - at
  if way:length() < 0.2 then goal, rest = somewhere(), 1 + math.random() * 4 end
  local turn = (math.deg(math.atan(-way.z, way.x)) - heading + 180) % 360 - 180
  heading = heading + turn * math.min(1, 4 * dt)
  at = at + way:normalized() * STROLL * dt
  return math.abs(math.sin(time * 9)) * 0.06
end

function on_update(dt)
  time = time + dt
  local hop, tilt = 0, 0
  if lifted then
    heading, tilt = heading + 160 * dt, 22 * math.sin(time * 5)
  elseif at.y > 0 then
    fall = fall + GRAVITY * dt
    at.y = math.max(0, at.y - fall * dt)
    if at.y == 0 then puff("dust", at, 24) end
  elseif rest > 0 then
    rest = rest - dt
  else
    hop = stroll(dt)
  end
  entity:set("position", at + Vec3(0, hop, 0))
  entity:set("rotation", Vec3(0, heading, tilt))
  entity:set("scale", SIZE * (1 - 0.15 * at.y))
end

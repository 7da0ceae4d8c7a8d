-- A saucer waits out of sight until it is launched, flies to a cow, lifts it and makes off with it.
local KINDS = {
  scout = { armour = 1, speed = 2.6, lift = 0.6, size = 0.95, scrap = 1, color = "#c5cde0" },
  darter = { armour = 1, speed = 4.2, lift = 0.8, size = 0.8, scrap = 2, color = "#ffb545", weave = 3.5 },
  brute = { armour = 4, speed = 1.8, lift = 0.5, size = 1.3, scrap = 3, color = "#ff5f7e" },
  mother = { armour = 34, speed = 1.2, lift = 0.55, size = 2.3, scrap = 20, color = "#a77bff", greedy = true },
}
local HOVER = 2.9

local function part(selector) return find("#" .. entity.name .. " " .. selector) end
local beam, model, hull = part(".beam"), part("gltf-scene"), part("[name=Hull]")
local kind, at, armour, cow, height, flash, time, act

local function release()
  if cow then
    cow:emit("drop")
    cow:set("data-wanted", nil)
  end
  cow = nil
  beam:set("hidden", true)
end

local function retire()
  release()
  on_update, act = nil, nil
  entity:set("hidden", true)
  entity:set("data-state", "idle")
end

local function leave(dt)
  at = at + Vec3(0, 7, -9) * dt
  if at.y > 13 then retire() end
end

local function flee()
  release()
  act = leave
  entity:set("data-state", "leaving")
end

local approach

local function abduct(dt)
  height = height + kind.lift * dt
  cow:emit("lift", height)
  if math.random() < 25 * dt then puff("glitter", Vec3(at.x, 0.1, at.z), 2) end
  if height < HOVER - 0.8 then return end
  cow:set("hidden", true)
  cow:emit("stolen")
  puff("glitter", at, 60)
  if not kind.greedy then return flee() end
  release()
  act = approach
end

function approach(dt)
  if not cow then
    local free = find_all(".cow:not([hidden], [data-wanted])")
    cow = free[math.random(math.max(1, #free))]
    if cow then cow:set("data-wanted", true) end
  end
  -- With every cow spoken for, it circles and waits.
  local below = cow and cow:get("position") or Vec3(3 * math.sin(time + entity.index), 0, 3 * math.cos(time + entity.index))
  local way = Vec3(below.x, HOVER, below.z) - at
  local distance = way:length()
  if cow and distance <= kind.speed * dt + 0.05 then
    at, act, height = at + way, abduct, below.y
    return beam:set("hidden", false)
  end
  local sideways = Vec3(-way.z, 0, way.x):normalized() * (kind.weave or 0) * math.min(1, distance / 3)
  at = at + (way:normalized() * kind.speed + sideways * math.sin(time * 4)) * dt
  if distance < 5.5 and entity:get("data-state") == "coming" then entity:set("data-state", "near") end
end

local function fly(dt)
  time, flash = time + dt, math.max(0, flash - 7 * dt)
  entity:set("position", at)
  model:set("rotation", Vec3(7 * math.sin(time * 3), 0, 7 * math.cos(time * 2.3) + 20 * flash))
  model:set("scale", kind.size * math.min(1, time * 2) * (1 + 0.25 * flash))
  hull:set("color", flash > 0.4 and "white" or kind.color)
  act(dt)
end

function on_launch(event)
  local angle = (math.random() - 0.5) * 2
  kind = KINDS[event.detail]
  at, armour = Vec3(5 * math.sin(angle), 5, -9 * math.cos(angle)), kind.armour
  time, flash, act, on_update = 0, 0, approach, fly
  entity:set("position", at)
  entity:set("hidden", false)
  model:set("scale", 0.01)
  part(".target"):set("scale", 1.1 + 1.1 * kind.size)
end

function on_hit()
  if not act then return end
  armour, flash = armour - 1, 1
  puff("sparks", at, 14)
  if armour > 0 then return end
  puff("blast", at, math.floor(70 * kind.size ^ 2), kind.color)
  entity:emit("downed", kind.scrap)
  retire()
end

function on_pointerdown()
  if not act then return end
  zap(Vec3(at.x * 0.6, 1, at.z + 4), at)
  on_hit()
end

function on_dawn() if act then flee() end end

retire()

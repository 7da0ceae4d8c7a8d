export const EXAMPLES: Record<string, string> = {
  'Run in circles': `local speed, radius = 1.2, 2.2 -- change me
local angle = 0
local pillars = find_all(".pillar")
print("Hello from " .. entity.name .. " and " .. _VERSION)

function on_update(dt)
  angle = angle + speed * dt
  local at = Vec3(math.sin(angle), 0, math.cos(angle))
  local hop = Vec3(0, math.abs(math.sin(angle * 6)) / 3, 0)
  entity:set("position", at * radius + hop)
  entity:set("rotation", Vec3(0, math.deg(angle), 0))
  for _, pillar in ipairs(pillars) do
    local near = pillar:get("position"):normalized():dot(at)
    local height = 1 + 4 * math.max(0, near) ^ 6
    pillar:set("scale", Vec3(1, height, 1))
  end
end
`,
  'Answer clicks': `local height, rise, jumps = 0, 0, 0
print("Click or tap the cow.")

local function fly(dt)
  rise = rise - 20 * dt
  height = math.max(0, height + rise * dt)
  entity:set("position", Vec3(0, height, 0))
  -- With no on_update, the view stops drawing.
  if height == 0 then on_update = nil end
end

function on_click(event)
  jumps, rise, on_update = jumps + 1, 8, fly
  print("Moo number " .. jumps)
end
`,
  'Call the page': `-- wait() and clock() are the page's functions.
-- Each call gives a promise.
clock():and_then(function(time)
  print("The page says it is " .. time)
end)

function on_start()
  for round = 1, math.huge do
    for _, pillar in ipairs(find_all(".pillar")) do
      pillar:set("scale", Vec3(1, round % 2 * 3 + 1, 1))
      wait(0.06):await()
    end
    print("Round " .. round)
  end
end
`,
  'Loop for ever': `print("Not even pcall can hold on to the page.")

while true do
  pcall(function()
    while true do end
  end)
end
`,
  'Eat all memory': `print("Each script has its own allowance.")

local hay = "hay"
while true do
  hay = hay .. hay
end
`,
};

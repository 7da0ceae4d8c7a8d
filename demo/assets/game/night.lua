-- The rules of one night. This script belongs to the view, so it hears the events of everything in it.
local NIGHT, MOTHER_AT, FIRST_PRICE = 120, 92, 5
local SKY = { Vec3(13, 17, 44), Vec3(36, 30, 78), Vec3(112, 66, 118), Vec3(216, 122, 104) }
local LIGHT = { Vec3(165, 190, 255), Vec3(175, 180, 255), Vec3(255, 190, 190), Vec3(255, 235, 200) }

local light, stars = find("#moon"), find("#stars")
local game = { time = 0, night = NIGHT, score = 0, scrap = 0, price = FIRST_PRICE, cows = #find_all(".cow") }
local due, mother_came = 1, false

local function blend(colors, t)
  local place = t ^ 3 * (#colors - 1)
  local i = math.min(#colors - 1, math.floor(place) + 1)
  local c = colors[i]:lerp(colors[i + 1], place - i + 1)
  return ("rgb(%.0f %.0f %.0f)"):format(c.x, c.y, c.z)
end

local function paint_sky()
  entity:set("background", blend(SKY, game.time / NIGHT))
  light:set("color", blend(LIGHT, game.time / NIGHT))
  stars:set("color", ("rgb(255 255 255 / %.2f)"):format(1 - (game.time / NIGHT) ^ 6))
end

local function launch(kind)
  local saucer = find(".saucer[data-state=idle]")
  if saucer then
    saucer:set("data-state", "coming")
    saucer:emit("launch", kind)
  end
  return saucer ~= nil
end

local function next_kind()
  local roll = math.random()
  if game.time > 35 and roll < 0.25 then return "brute" end
  return game.time > 15 and roll > 0.65 and "darter" or "scout"
end

local function finish()
  on_update = nil
  game.score = game.score + 100 * game.cows
  for _, saucer in ipairs(find_all(".saucer")) do saucer:emit("dawn") end
  show_game(game)
  end_game(game)
end

local function play(dt)
  game.time, due = math.min(NIGHT, game.time + dt), due - dt
  if game.time > MOTHER_AT and not mother_came then
    mother_came = launch("mother")
    if mother_came then announce("The mother ship!") end
  elseif due <= 0 then
    -- They come in squads, which grow as the night goes on.
    for _ = 1, 1 + math.floor(game.time / 32 + math.random() * 0.8) do launch(next_kind()) end
    due = 2 + math.random() * 0.8
  end
  paint_sky()
  show_game(game)
  if game.time == NIGHT or game.cows == 0 then finish() end
end

function begin() on_update = play end

--- Pays for a turret, if there is scrap enough.
function buy()
  if game.scrap < game.price then return false end
  game.scrap, game.price = game.scrap - game.price, game.price * 2
  return true
end

function on_downed(event)
  if on_update then game.scrap, game.score = game.scrap + event.detail, game.score + 10 * event.detail end
end

function on_stolen()
  game.cows = game.cows - 1
  announce(game.cows == 1 and "One cow left!" or "A cow was taken!")
end

paint_sky()
show_game(game)

-- In a PDF, these stay on the page of what follows them: a step's title, a table's caption, a section's opening line,
-- and each line of a formula but its last.
local function is_formula(block)
  return block and block.t == "Para" and #block.content == 1 and block.content[1].t == "Math"
end

local function opening(blocks, place)
  local block, before, after = blocks[place], blocks[place - 1], blocks[place + 1]
  local first = block.t == "Para" and block.content[1]
  if not first or not after or after.t == "Header" then
    return nil
  elseif first.t == "Strong" or first.t == "Emph" then
    return "#block(sticky: true, above: 1.3em, width: 100%)["
  elseif (before and before.t == "Header") or (is_formula(block) and is_formula(after)) then
    return "#block(sticky: true, width: 100%)["
  end
end

function Pandoc(document)
  local kept = pandoc.List()
  for place, block in ipairs(document.blocks) do
    local start = opening(document.blocks, place)
    kept:extend(start and { pandoc.RawBlock("typst", start), block, pandoc.RawBlock("typst", "]") } or { block })
  end
  document.blocks = kept
  return document
end

-- Edits the templates of site/ with Neovim's own client. The server is started by the lines that docs/editors.md gives.
local patience = 60000

local function await(what, condition)
  assert(vim.wait(patience, condition, 20), 'Waited in vain for ' .. what .. ': ' .. vim.inspect(vim.diagnostic.get()))
  io.write('ok: ', what, '\n')
end

local function codes(buffer)
  return table.concat(vim.tbl_map(function(diagnostic) return diagnostic.code end, vim.diagnostic.get(buffer)), ' ')
end

local function line(buffer, number)
  return vim.api.nvim_buf_get_lines(buffer, number - 1, number, true)[1]
end

local function ask(method, params)
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(reply.result, method .. ' gave ' .. vim.inspect(reply))
end

local function at(text)
  assert(vim.fn.search(text, 'cw') > 0, text .. ' is not in the buffer')
  return vim.lsp.util.make_position_params()
end

local function run()
  dofile('init.lua')
  vim.cmd('edit Meter.device.yaml')
  local meter = vim.api.nvim_get_current_buf()
  await('the misspelt name is reported', function() return codes(meter) == 'PMAP009' end)
  local found = vim.diagnostic.get(meter)[1]
  assert(line(meter, found.lnum + 1):sub(found.col + 1, found.end_col) == 'Powr', vim.inspect(found))

  local labels = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion', at('Powr')).items)
  assert(vim.tbl_contains(labels, 'Voltage'), vim.inspect(labels))
  io.write('ok: completion offers the points\n')

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await('the quick fix mends it', function() return codes(meter) == '' and line(meter, 9):find('Power * 100', 1, true) ~= nil end)

  vim.api.nvim_buf_set_lines(meter, 5, 6, true, { '  Pwr: { input: 1, type: int32, unit: W }' })
  local plant = vim.fn.bufadd('Plant.device.json')
  await('an unsaved edit breaks a closed file', function() return codes(plant) == 'PMAP009' end)
  vim.api.nvim_buf_set_lines(meter, 5, 6, true, { '  Power: { input: 1, type: int32, unit: W }' })
  await('taking it back mends that file', function() return codes(plant) == '' and codes(meter) == '' end)

  at('Power:')
  vim.lsp.buf.rename('Watts')
  await('a rename reaches both files, past non-ASCII text', function()
    return vim.api.nvim_buf_is_loaded(plant)
      and line(plant, 5):find('"sum(M.Watts)" }', 1, true) ~= nil
      and line(meter, 9):find('Watts * 100', 1, true) ~= nil
  end)

  vim.fn.writefile({ 'points:', '  Twice: { rule: Nobody * 2 }' }, 'New one.device.yaml')
  local new = vim.fn.bufadd('New one.device.yaml')
  await('a new file on the disk is checked', function() return codes(new) == 'PMAP009' end)
  vim.fn.delete('New one.device.yaml')
  await('its error goes with it', function() return #vim.diagnostic.get() == 0 end)
end

local has_passed, failure = pcall(run)
if not has_passed then
  io.stderr:write('FAILED: ', failure, '\n')
end
vim.cmd(has_passed and 'qall!' or 'cquit')

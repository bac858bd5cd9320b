-- With a faulty file open: sees its diagnostic, applies the first fix, formats, and saves.
local function wait_for(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics came")
end

local ok, failure = pcall(function()
  wait_for(1)
  local fault = vim.diagnostic.get(0)[1]
  io.stdout:write(("%s at byte %d\n"):format(fault.code or fault.user_data.lsp.code, fault.col))
  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, fault.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for(0)
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  vim.cmd("silent write")
end)
if not ok then io.stdout:write(failure .. "\n") end
vim.cmd(ok and "qall!" or "cquit")

"""A real editor, set up with the very lines that the manual gives."""

import os
import re

from harness import BUILD, ROOT, CommandTest, run

SESSION = """
local function messages()
  return vim.diagnostic.get(0)
end
local function await(what, condition)
  assert(vim.wait(30000, condition), what .. " did not come")
end
local function line(number)
  return vim.fn.getline(number)
end

await("a message", function() return #messages() > 0 end)
local first = messages()[1]
io.stdout:write(first.lnum + 1, ":", line(first.lnum + 1):sub(first.col + 1, first.end_col), "\\n")

vim.ui.select = function(actions, _, take) take(actions[1]) end
vim.api.nvim_win_set_cursor(0, {first.lnum + 1, first.col})
vim.lsp.buf.code_action()
await("the mend", function() return #messages() == 0 end)

vim.fn.search("sum")
vim.lsp.buf.rename("total")
await("the new name", function() return line(1):find("total") ~= nil end)

if vim.lsp.buf.format then vim.lsp.buf.format() else vim.lsp.buf.formatting_sync(nil, 30000) end
vim.cmd("write")
"""


class Neovim(CommandTest):
    def test_gets_a_message_mends_it_renames_and_formats(self):
        [setup] = re.findall(r"^```lua\n(.*?)^```$", (ROOT / "docs" / "editors.md").read_text(), re.M | re.S)
        program = self.write("01.ok", "program p natural sum; begin\n# ő😀 # sum = sum+1;write(sum);\nend\n")
        session = self.write("session.lua", f"local ok, why = pcall(function() {SESSION} end)\n"
                                            "if not ok then io.stderr:write(why) vim.cmd('cquit') end\n")
        environment = {"PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": str(self.folder), "LANG": "C.UTF-8"}
        result = run("nvim", "--headless", "-n", "-i", "NONE", "-u", self.write("init.lua", setup), program,
                     "-c", f"luafile {session}", "-c", "quit", env=environment, timeout=120)
        self.assertEqual(self.succeeds(result), "2:=\n")
        self.assertEqual(program.read_text(), "program p\n  natural total;\nbegin\n  # ő😀 #\n"
                                              "  total := total + 1;\n  write(total);\nend\n")

-- Kakari for Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.
vim.filetype.add({ extension = { kkr = "kakari" } })

vim.lsp.config("kakari", { cmd = { "kakari", "lsp" }, filetypes = { "kakari" }, root_markers = { "kb.yaml" } })
vim.lsp.enable("kakari")

vim.api.nvim_create_autocmd("Syntax", {
  pattern = "kakari",
  callback = function()
    vim.bo.commentstring = "# %s"
    vim.cmd([[syntax match Keyword /^\l\+/]])
    vim.cmd([[syntax match Type /<[^<>]\+>/]])
    vim.cmd([[syntax region String start=/"/ skip=/\\./ end=/"/ oneline]])
    vim.cmd([[syntax match Comment /#.*/]])
  end,
})

// Starts `kakari lsp` for .kkr files in VS Code.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("kakari").get("path");
  const documentSelector = [{ language: "kakari" }];
  client = new LanguageClient("kakari", "Kakari", { command, args: ["lsp"] }, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();

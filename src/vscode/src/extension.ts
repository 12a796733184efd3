import * as os from 'node:os';
import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { findTool } from './findTool';

const installCommand = 'dotnet tool install --global PointMap.Tool';

// By name and not by language: a CSV file's language depends on the other extensions.
const templates = [
  { scheme: 'file', pattern: '**/*.{device,model}.{yaml,yml,json}' },
  { scheme: 'file', pattern: '**/*.points.csv' },
];

let client: LanguageClient | undefined;
let output: vscode.LogOutputChannel;
let isWanted = false;

/** Restarts wait for one another, so that two servers never run. */
let lastRestart = Promise.resolve();

export function activate(context: vscode.ExtensionContext): void {
  output = vscode.window.createOutputChannel('PointMap', { log: true });
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand('pointmap.restart', restart),
    vscode.workspace.onDidOpenTextDocument(startForTemplate),
    vscode.workspace.onDidGrantWorkspaceTrust(restartIfWanted),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('pointmap.path')) {
        restartIfWanted();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(startForTemplate);
}

export async function deactivate(): Promise<void> {
  await lastRestart;
  await stop();
}

function startForTemplate(document: vscode.TextDocument): void {
  if (!isWanted && vscode.languages.match(templates, document) > 0) {
    restart();
  }
}

function restartIfWanted(): void {
  if (isWanted) {
    restart();
  }
}

function restart(): void {
  isWanted = true;
  lastRestart = lastRestart.then(stop).then(start).catch((failure: unknown) => {
    output.error(String(failure));
    void offerHelp('The language server did not start. Update the tool, or run "dotnet tool restore" if the workspace lists it.');
  });
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) {
    await running.dispose().catch((failure: unknown) => {
      output.warn(String(failure));
    });
  }
}

async function start(): Promise<void> {
  const setting = readPathSetting();
  const tool = findTool({
    setting,
    workspaceFolders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    isTrusted: vscode.workspace.isTrusted,
    home: os.homedir(),
    searchPath: process.env.PATH ?? '',
  });
  if (tool === undefined) {
    void offerHelp(whyNotFound(setting));
    return;
  }

  const args = [...tool.args, 'lsp'];
  output.info(`Starting ${[tool.command, ...args].join(' ')}`);
  const server = { command: tool.command, args, options: { cwd: tool.cwd } };
  client = new LanguageClient('pointmap', 'PointMap', server, { documentSelector: templates, outputChannel: output });
  await client.start();
}

/** In a workspace that is not trusted, the editor leaves out the workspace's value: the manifest lists the setting as restricted. */
function readPathSetting(): string {
  const value = vscode.workspace.getConfiguration('pointmap').get<unknown>('path');
  return typeof value === 'string' ? value.trim() : '';
}

function whyNotFound(setting: string): string {
  const trust = vscode.workspace.isTrusted ? '' : ' A tool of this workspace is run only once you trust it.';
  if (setting !== '') {
    return `The setting pointmap.path names "${setting}", which cannot be run.${trust}`;
  }

  return `PointMap needs the pointmap tool to check templates. Install it with: ${installCommand}${trust}`;
}

async function offerHelp(message: string): Promise<void> {
  const choice = await vscode.window.showWarningMessage(message, 'Copy Install Command', 'Set Path', 'Try Again');
  if (choice === 'Copy Install Command') {
    await vscode.env.clipboard.writeText(installCommand);
    await offerHelp('Paste the command into a terminal, and try again when it is done.');
  } else if (choice === 'Set Path') {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'pointmap.path');
  } else if (choice === 'Try Again') {
    restart();
  }
}

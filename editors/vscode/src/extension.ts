// Joins VS Code to the language server, and to Run.
import {basename} from 'node:path';

import * as vscode from 'vscode';
import {
  LanguageClient, type MessageSignature, type Middleware, ResponseError, TransportKind,
} from 'vscode-languageclient/node';

import type {Language} from '../../../playground/src/protocol';
import {type Job, Run} from './run';
import {choose, readSettings} from './settings';

const LANGUAGES: Record<string, Language> = {while: 'while', basiclite: 'basic', pseudo: 'pseudo'};
const REQUEST_FAILED = -32803;
const NOTICE_MILLISECONDS = 10_000;

// A refusal is meant for the user, and is no fault to be logged.
class Client extends LanguageClient {
  override handleFailedRequest<Result>(
      type: MessageSignature, token: vscode.CancellationToken | undefined, error: unknown, fallback: Result,
      notifies?: boolean): Result {
    if (!(error instanceof ResponseError && error.code === REQUEST_FAILED && /formatting$/i.test(type.method))) {
      return super.handleFailedRequest(type, token, error, fallback, notifies);
    }
    vscode.window.setStatusBarMessage(`$(error) ${error.message}`, NOTICE_MILLISECONDS);
    return fallback;
  }
}

const middleware: Middleware = {
  executeCommand: (_command, parts) => choose(...parts as [string, string, string]),
  // VS Code keeps source actions out of the light bulb's menu, where a beginner would look for "fix all".
  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    const fixAll = actions?.at(-1);
    if (!context.only && fixAll instanceof vscode.CodeAction && context.diagnostics.length > 0) {
      fixAll.kind = vscode.CodeActionKind.QuickFix;
    }
    return actions;
  },
};

let client: Client | undefined;
let terminal: vscode.Terminal | undefined;

// It runs the text as the editor has it, saved or not, in place of any earlier run.
function run(script: string, uri?: vscode.Uri): void {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri?.toString()) ??
      vscode.window.activeTextEditor?.document;
  const language = LANGUAGES[document?.languageId ?? ''];
  if (!document || !language) return;
  const name = basename(document.uri.path);
  const job: Job = {settings: {...readSettings(), name, language}, text: document.getText().replace(/\r\n?/g, '\n')};

  const screen = new vscode.EventEmitter<string>();
  let running: Run | undefined;
  terminal?.dispose();
  terminal = vscode.window.createTerminal({
    name,
    iconPath: new vscode.ThemeIcon('play'),
    pty: {
      onDidWrite: screen.event,
      open: () => running = new Run(script, job, (text) => screen.fire(text)),
      handleInput: (keys: string) => running?.type(keys),
      close: () => running?.stop(),
    },
  });
  terminal.show();
}

// How While writes a comment depends on the dialect.
function describeComments(): vscode.Disposable {
  const comments: vscode.CommentRule =
      readSettings().dialect === '2019' ? {blockComment: ['#', '#']} : {lineComment: '#'};
  return vscode.languages.setLanguageConfiguration('while', {comments});
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = new Client('whilec', {module: context.asAbsolutePath('server.js'), transport: TransportKind.ipc}, {
    documentSelector: Object.keys(LANGUAGES).map((language) => ({language})),
    initializationOptions: readSettings,
    middleware,
  });
  const worker = context.asAbsolutePath('worker.js');
  let comments = describeComments();
  context.subscriptions.push(
      vscode.commands.registerCommand('whilec.run', (uri?: vscode.Uri) => run(worker, uri)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration('whilec')) return;
        comments.dispose();
        comments = describeComments();
        void client?.sendNotification('workspace/didChangeConfiguration', {settings: readSettings()});
      }));
  await client.start();
}

export async function deactivate(): Promise<void> {
  terminal?.dispose();
  await client?.stop();
}

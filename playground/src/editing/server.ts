// The language server, which is the command's `whilec lsp`, in a worker. After a fault it is started afresh.
import {LSPClient, LSPPlugin} from '@codemirror/lsp-client';
import {Compartment, type Text} from '@codemirror/state';
import type * as lsp from 'vscode-languageserver-protocol';

import {Compiler} from '../compiler';
import {sanitise} from '../markdown';
import {choicesOf} from '../program';
import type {Place} from '../protocol';
import {locale} from '../words';
import type {Workspace} from '../workspace';

export const URI = 'untitled:program';
// The worker gives up sooner than this, and then every request gets its fault for an answer.
const NEVER_MILLISECONDS = 2 ** 30;
const INTERNAL_ERROR = -32603;

export function positionOf(doc: Text, offset: number): lsp.Position {
  const {number, from} = doc.lineAt(offset);
  return {line: number - 1, character: offset - from};
}

export function placeOf(doc: Text, {start, end}: lsp.Range): Place {
  const offsetOf = ({line, character}: lsp.Position): number => doc.line(line + 1).from + character;
  return {from: offsetOf(start), to: offsetOf(end)};
}

// One life of the server.
class Connection {
  diagnostics: lsp.Diagnostic[] = [];
  fault?: Error;
  settings = '';
  readonly client = new LSPClient({
    timeout: NEVER_MILLISECONDS,
    sanitizeHTML: sanitise,
    extensions: [{clientCapabilities: {textDocument: {publishDiagnostics: {relatedInformation: true}}}}],
    notificationHandlers: {
      'textDocument/publishDiagnostics': (_, {diagnostics}: lsp.PublishDiagnosticsParams): boolean => {
        this.diagnostics = diagnostics;
        return true;
      },
    },
  });
  private readonly compiler = new Compiler();
  private receive: (message: string) => void = () => undefined;

  constructor() {
    this.client.connect({
      send: (message) => void this.exchange(message),
      subscribe: (handler) => this.receive = handler,
      unsubscribe: () => undefined,
    });
  }

  private async exchange(message: string): Promise<void> {
    try {
      if (this.fault) throw this.fault;
      for (const answer of (await this.compiler.ask('lsp', {}, message)).json.messages) this.receive(answer);
    } catch (fault) {
      this.fault = fault as Error;
      const {id} = JSON.parse(message) as {id?: number};
      if (id) this.receive(JSON.stringify({id, error: {code: INTERNAL_ERROR, message: this.fault.message}}));
    }
  }
}

export class Server {
  private connection = new Connection();
  private readonly plugin = new Compartment();

  constructor(private readonly workspace: Workspace) {
    workspace.editor.extensions.push(this.plugin.of([]));
  }

  get capabilities(): lsp.ServerCapabilities | null {
    return this.connection.client.serverCapabilities;
  }

  // The server works in order. So once it has answered, these are of the text that was asked about.
  get diagnostics(): lsp.Diagnostic[] {
    return this.connection.diagnostics;
  }

  async ask<Answer>(method: string, parameters: object): Promise<Answer | null> {
    const {client} = this.informed();
    try {
      return await client.request(`textDocument/${method}`, {textDocument: {uri: URI}, ...parameters});
    } catch (error) {
      throw new Error((error as lsp.ResponseError).message);
    }
  }

  // A living server that knows the present text and choices.
  private informed(): Connection {
    if (this.connection.fault) this.connection = new Connection();
    const {connection, connection: {client}, workspace: {editor: {view}, program}} = this;
    const settings = {...choicesOf(program), messages: locale()};
    if (connection.settings !== JSON.stringify(settings)) {
      connection.settings = JSON.stringify(settings);
      client.notification('workspace/didChangeConfiguration', {settings});
    }
    if (LSPPlugin.get(view)?.client !== client) view.dispatch({effects: this.plugin.reconfigure(client.plugin(URI))});
    client.sync();
    return connection;
  }
}

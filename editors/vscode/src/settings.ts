// The user's choices, in the form that the server and the module take.
import * as vscode from 'vscode';

export interface Chosen {
  dialect: string;
  with: string;
  basicIf: string;
  messages: string;
  silence: string[];
}

export function readSettings(): Chosen {
  const section = vscode.workspace.getConfiguration('whilec');
  const messages = section.get<string>('messages', 'auto');
  const editors = /^(hu|it)\b/.exec(vscode.env.language)?.[0] ?? 'en';
  return {
    dialect: section.get('dialect', '2019'),
    with: [section.get<string[]>('with', [])].flat().join(','),
    basicIf: section.get('basicIf', 'skip'),
    messages: messages === 'auto' ? editors : messages,
    silence: section.get('silence', []),
  };
}

// A quick fix may name a setting under which a text is right. The server alone would forget it, and Run
// needs it too, so it goes into the settings: the folder's if one is open, or else the user's.
export async function choose(uri: string, setting: string, value: string): Promise<void> {
  if (setting === 'language') {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    await vscode.languages.setTextDocumentLanguage(document, value === 'basic' ? 'basiclite' : value);
    return;
  }
  const chosen = setting === 'with' ? `${readSettings().with},${value}`.split(',').filter(Boolean) : value;
  await vscode.workspace.getConfiguration('whilec').update(setting, chosen, !vscode.workspace.workspaceFolders);
}

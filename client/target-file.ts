import { homedir } from 'node:os';
import { basename } from 'node:path';
import { TabInputCustom, TabInputText, Uri, window, workspace, type Tab } from 'vscode';
import { archiveOf } from './places';

/**
 * The file that a command is meant for: the one that was clicked, the active one, or one that the user picks.
 * Jobs read from disk, so unsaved edits are saved first, if the user agrees.
 */
export async function savedTarget(clicked: unknown, kind: string, extensions: string[]): Promise<Uri | undefined> {
  const uri =
    clicked instanceof Uri ? archiveOf(clicked) : (activeFile(extensions) ?? (await pickFile(kind, extensions)));
  if (!uri) return undefined;
  if (uri.scheme !== 'file') {
    void window.showErrorMessage('Weft reads files on disk. Save this one to a folder first.');
    return undefined;
  }
  const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
  if (!document?.isDirty) return uri;
  const detail = 'Weft reads the file as it is saved.';
  const question = `Save your changes to ${basename(uri.fsPath)}?`;
  const agreed = await window.showWarningMessage(question, { modal: true, detail }, 'Save and Continue');
  return agreed && (await document.save()) ? uri : undefined;
}

/** Tabs, not text editors, since an archive opens in none. With the viewer in front, the file beside it is meant. */
export function activeFile(extensions: string[]): Uri | undefined {
  const { activeTabGroup, all } = window.tabGroups;
  return [activeTabGroup, ...all]
    .flatMap(({ activeTab }) => fileOfTab(activeTab) ?? [])
    .find(({ path }) => extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`)));
}

export function fileOfTab(tab: Tab | undefined): Uri | undefined {
  return tab?.input instanceof TabInputText || tab?.input instanceof TabInputCustom
    ? archiveOf(tab.input.uri)
    : undefined;
}

async function pickFile(kind: string, extensions: string[]): Promise<Uri | undefined> {
  // Left alone, the dialog opens beside the last file, which may be an example in the extension's own storage.
  const defaultUri = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  return (await window.showOpenDialog({ title: `Choose a ${kind}`, defaultUri, filters: { [kind]: extensions } }))?.[0];
}

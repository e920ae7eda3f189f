// The examples open as copies, since the user will edit them and an update replaces the extension's folder.
import { cp, readdir } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import {
  commands,
  QuickPickItemKind,
  Uri,
  ViewColumn,
  window,
  type ExtensionContext,
  type QuickPickItem,
} from 'vscode';
import type { Feature } from '../services';

const KINDS = { '.uml': 'UML', '.apml': 'APromela', '.hdtl': 'HDTL', '.java': 'Java' };

export const examples: Feature = ({ context }) => [
  // With a command, that is run on the example at once.
  commands.registerCommand('weft.openExample', async (path?: unknown, command?: unknown) => {
    const known = await readdir(context.asAbsolutePath('examples'), { recursive: true });
    const wanted = typeof path === 'string' ? known.find((other) => other === join(path)) : await pick(known);
    if (wanted === undefined) return;
    const uri = await copyOf(context, wanted);
    // The first column is for sources, so that a tour of the examples does not end in a row of slivers.
    await window.showTextDocument(uri, { preview: false, viewColumn: ViewColumn.One });
    if (typeof command !== 'string' || !command.startsWith('weft.')) return;
    // This ticks off a step of the walkthrough, whose buttons all run the one command.
    await commands.executeCommand('setContext', `${command}.triedOn.${parse(wanted).name}`, true);
    await commands.executeCommand(command, uri, null);
  }),
  commands.registerCommand('weft.getStarted', async () => {
    await commands.executeCommand('workbench.action.focusFirstEditorGroup');
    await commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`);
  }),
];

async function pick(paths: string[]): Promise<string | undefined> {
  const items = Object.entries(KINDS).flatMap(([extension, kind]): (QuickPickItem & { path?: string })[] => [
    { label: kind, kind: QuickPickItemKind.Separator },
    ...paths
      .filter((path) => path.endsWith(extension))
      .sort()
      .map((path) => ({ path, label: basename(path), description: dirname(path) })),
  ]);
  return (await window.showQuickPick(items, { title: 'Open an example', matchOnDescription: true }))?.path;
}

/** Files that are there already are kept, with whatever the user has done to them. */
async function copyOf(context: ExtensionContext, path: string): Promise<Uri> {
  const { version } = context.extension.packageJSON as { version: string };
  const folder = join(context.globalStorageUri.fsPath, `examples-${version}`);
  await cp(context.asAbsolutePath('examples'), folder, { recursive: true, force: false });
  return Uri.file(join(folder, path));
}

import { createHash } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import {
  EventEmitter,
  Uri,
  ViewColumn,
  window,
  type Disposable,
  type ExtensionContext,
  type WebviewPanel,
} from 'vscode';
import type { PageState } from '../media/viewer/protocol';
import type { Report } from '../server/core/report';
import type { CheckResult } from './result-store';
import type { SourceMonitor } from './source-monitor';
import { UML_EXTENSIONS } from './uml-files';
import { ViewerConnection } from './viewer-connection';

const VIEW_TYPE = 'weft.viewer';

/** One viewer for each checked file. Its report is kept on disk while it is open, to survive a reload of the window. */
export class ViewerPanels implements Disposable {
  private readonly viewers = new Map<string, ViewerConnection>();
  /** Writes and removals of kept reports, in order. They may fail: a reload then asks for a new run. */
  private storing: Promise<unknown> = Promise.resolve();
  private readonly activation = new EventEmitter<string>();
  /** With the checked file, whenever its viewer comes to the front. */
  readonly onDidActivate = this.activation.event;
  private readonly serializer = window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel, state?: PageState) => this.restore(panel, state?.resource),
  });

  constructor(
    private readonly context: ExtensionContext,
    private readonly sources: SourceMonitor,
  ) {}

  /** `check` is an index in `report.checks`; without it the viewer opens on the worst. */
  show(file: string, report: Report, check?: number, { preserveFocus = false } = {}): ViewerConnection {
    // One that is not to take the focus must not cover the editor that has it. It is made anew, since a panel that
    // is moved becomes a preview, which the next file to open there would close.
    const column = this.viewers.get(file)?.panel.viewColumn;
    if (preserveFocus && column !== undefined && column === window.activeTextEditor?.viewColumn) this.close(file);
    const viewer = this.viewers.get(file) ?? this.connect(file, this.createPanel(file, preserveFocus));
    this.update(file, report, check);
    viewer.panel.reveal(undefined, preserveFocus);
    this.activation.fire(file);
    return viewer;
  }

  showResult({ file, report, check }: CheckResult, options?: { preserveFocus: boolean }): ViewerConnection {
    return this.show(file, report, report.checks.indexOf(check), options);
  }

  /** Changes what the file's viewer shows, if it has one, and leaves it where it is. */
  update(file: string, report: Report, check?: number): void {
    const viewer = this.viewers.get(file);
    if (!viewer) return;
    viewer.show({ type: 'show', report, check, resource: file });
    this.store(async () => {
      await mkdir(dirname(this.keptReport(file)), { recursive: true });
      await writeFile(this.keptReport(file), JSON.stringify(report));
    });
  }

  connectionOf(file: string): ViewerConnection | undefined {
    return this.viewers.get(file);
  }

  close(file: string): void {
    this.viewers.get(file)?.panel.dispose();
  }

  dispose(): void {
    this.serializer.dispose();
    this.activation.dispose();
  }

  private createPanel(file: string, preserveFocus: boolean): WebviewPanel {
    const viewColumn = this.columnFor(file, preserveFocus);
    return window.createWebviewPanel(VIEW_TYPE, `Weft: ${basename(file)}`, { viewColumn, preserveFocus });
  }

  /** With the other viewers, unless that would hide the source that the run is read beside. */
  private columnFor(file: string, preserveFocus: boolean): ViewColumn {
    const others = [...this.viewers.values()].flatMap(({ panel }) => panel.viewColumn ?? []);
    // XMI is not written to be read, so its diagram may have the whole width.
    const needsSource = preserveFocus || !UML_EXTENSIONS.includes(extname(file).slice(1).toLowerCase());
    if (!needsSource || !window.tabGroups.activeTabGroup.activeTab) return others.at(-1) ?? ViewColumn.Active;
    const showing = window.visibleTextEditors.filter(({ document }) => document.uri.fsPath === file);
    const inUse = preserveFocus || showing.length === 0 ? [...showing, window.activeTextEditor] : showing;
    return others.findLast((column) => !inUse.some((editor) => editor?.viewColumn === column)) ?? ViewColumn.Beside;
  }

  private connect(file: string, panel: WebviewPanel): ViewerConnection {
    const viewer = new ViewerConnection(panel, this.context, this.sources);
    panel.iconPath = Uri.joinPath(this.context.extensionUri, 'media', 'icon.svg');
    panel.onDidChangeViewState(() => panel.active && this.activation.fire(file));
    this.viewers.set(file, viewer);
    panel.onDidDispose(() => {
      this.viewers.delete(file);
      this.store(() => rm(this.keptReport(file), { force: true }));
    });
    return viewer;
  }

  private async restore(panel: WebviewPanel, file: string | undefined): Promise<void> {
    // A hidden panel is restored only when it is shown, and by then its file may have a new one.
    if (file === undefined || this.viewers.has(file)) return void panel.dispose();
    const viewer = this.connect(file, panel);
    try {
      const report = JSON.parse(await readFile(this.keptReport(file), 'utf8')) as Report;
      await this.sources.watch((report.sources ?? []).map((source) => source.file));
      viewer.show({ type: 'show', report, resource: file });
    } catch {
      viewer.show({ type: 'problem', message: `This result is no longer kept. Check ${basename(file)} again.` });
    }
  }

  private store(action: () => Promise<void>): void {
    this.storing = this.storing.then(action).catch(() => {});
  }

  private keptReport(file: string): string {
    const { storageUri, globalStorageUri } = this.context;
    const name = `${createHash('sha256').update(file).digest('hex')}.json`;
    return join((storageUri ?? globalStorageUri).fsPath, 'reports', name);
  }
}

import { h } from '../dom';
import { icon } from '../icons';
import { PANELS } from './index';
import type { Moment, Panel, PanelContext, PanelView } from './panel';

export interface Panels {
  top: HTMLElement[];
  side: HTMLElement[];
  update(moment: Moment): void;
}

export interface Folding {
  isFolded(title: string): boolean;
  setFolded(title: string, folded: boolean): void;
}

export function mountPanels(context: PanelContext, folding: Folding): Panels {
  const sections = { top: [] as HTMLElement[], side: [] as HTMLElement[] };
  const refreshers: (() => void)[] = [];
  let current: Moment | undefined;
  for (const panel of PANELS) {
    const view = created(panel, context);
    if (!view) continue;
    let isOpen = !folding.isFolded(panel.title);
    const section = h(
      'details',
      { class: 'panel', open: isOpen, 'aria-label': panel.title },
      h('summary', {}, icon('down'), panel.title),
      view.element,
    );
    let shown: Moment | undefined;
    const refresh = (): void => {
      if (!current || current === shown || !section.open) return;
      shown = current;
      try {
        view.update?.(current);
      } catch (failure) {
        view.element.replaceWith(apology(failure));
      }
    };
    section.addEventListener('toggle', () => {
      // The event also follows the making of an open section, and comes late: the view may be gone by then.
      if (section.open === isOpen || !section.isConnected) return;
      isOpen = section.open;
      folding.setFolded(panel.title, !isOpen);
      refresh();
    });
    sections[panel.place].push(section);
    refreshers.push(refresh);
  }
  return {
    ...sections,
    update(moment) {
      current = moment;
      for (const refresh of refreshers) refresh();
    },
  };
}

/** Damage in the fields of one panel must not take the whole report away. */
function created(panel: Panel, context: PanelContext): PanelView | undefined {
  try {
    return panel.create(context);
  } catch (failure) {
    return { element: apology(failure) };
  }
}

function apology(failure: unknown): HTMLElement {
  return h(
    'p',
    { class: 'muted', title: String(failure) },
    'This part of the report cannot be shown. It may be damaged.',
  );
}

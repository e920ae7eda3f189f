import { h } from '../dom';

export interface FinderActions {
  onQuery(query: string): void;
  /** `by` is 1 for the next match and -1 for the previous one. */
  onJump(by: number): void;
  onLeave(): void;
}

export interface Finder {
  element: HTMLElement;
  focus(): void;
  update(matches: readonly number[], step: number): void;
}

export function finder(query: string, actions: FinderActions): Finder {
  const input = h('input', {
    type: 'search',
    value: query,
    placeholder: 'Search',
    'aria-label': 'Search steps',
    title: 'Enter for the next match, Shift+Enter for the previous one',
    spellcheck: 'false',
  });
  const tally = h('span', { class: 'tally', role: 'status' });
  input.addEventListener('input', () => actions.onQuery(input.value));
  input.addEventListener('keydown', (event) => {
    // An input method, as for Korean, uses these keys to finish a syllable.
    if (event.isComposing) return;
    if (event.key === 'Enter') actions.onJump(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape') {
      input.value = '';
      actions.onQuery('');
      actions.onLeave();
    } else return;
    event.preventDefault();
  });
  return {
    element: h('label', { class: 'finder' }, input, tally),
    focus() {
      input.focus();
      input.select();
    },
    update(matches, step) {
      const at = matches.indexOf(step);
      const found = at < 0 ? `${matches.length || 'none'} found` : `${at + 1} of ${matches.length}`;
      tally.textContent = input.value.trim() === '' ? '' : found;
    },
  };
}

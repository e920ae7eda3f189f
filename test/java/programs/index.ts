// Small programs with the verdicts that they must get. Each is the body of `main`, perhaps after members and a `---`.
import { DATA } from './data';
import { EXECUTORS } from './executors';
import { LIBRARY } from './library';
import { LOCKS } from './locks';
import { MONITORS } from './monitors';
import { REUSE } from './reuse';
import { SYNCHRONIZERS } from './synchronizers';

export type Programs = Record<string, [verdict: string, text: string]>;

export const PROGRAMS: Programs = {
  ...MONITORS,
  ...LOCKS,
  ...SYNCHRONIZERS,
  ...EXECUTORS,
  ...DATA,
  ...LIBRARY,
  ...REUSE,
};

const IMPORTS = ['', '.concurrent', '.concurrent.atomic', '.concurrent.locks', '.function', '.stream'];

export function sourceOf(text: string) {
  const [body, members = ''] = text.split('---').reverse();
  return `${IMPORTS.map((name) => `import java.util${name}.*;`).join(' ')} public class Main { ${members}
  public static void main(String[] args) throws Exception { ${body} }
  interface Job { void run() throws Exception; }
  static Thread go(Job job) { Thread t = new Thread(() -> { try { job.run(); } catch (Exception e) { } }); t.start(); return t; }
  static final Object a = new Object(), b = new Object(), c = new Object();
  static void both(Object first, Object second) { synchronized (first) { synchronized (second) { } } }
}`;
}

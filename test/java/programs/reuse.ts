// Objects that a JVM hands out more than once, and views that take the monitor of their owner.
import type { Programs } from '.';

const MAP = 'static final Map<Integer, Integer> map = new HashMap<>();';
const REUSED = [
  'Collections.emptyList()',
  'Map.of()',
  'Optional.empty()',
  'map.keySet()',
  '(Runnable) () -> { }',
  'Runtime.getRuntime()',
];

/** Another thread takes `a` within the monitor of `owner`, while main holds `a` for this use. */
const usedUnder = (setup: string, use: string) => `${setup} go(() -> both(owner, a)); synchronized (a) { ${use} }`;

// prettier-ignore
export const REUSE: Programs = {
  ...Object.fromEntries(REUSED.map((made) => [`a lock on ${made}`, ['unknown', `${MAP} static Object lock() { return ${made}; } --- go(() -> both(lock(), a)); both(a, lock());`]])),
  'a lock on a lambda of an instance that it does not use': ['unknown', 'Runnable lock() { return () -> { }; } --- Main m = new Main(); go(() -> both(m.lock(), a)); both(a, m.lock());'],
  'lambdas that capture are locks of their own': ['holds', 'static Runnable lock(int k) { return () -> System.out.println(k); } --- Object x = lock(1), y = lock(1); go(() -> both(x, a)); both(a, y);'],
  'two kept views of one map': ['unknown', `${MAP} static final Object one = map.keySet(), two = map.keySet(); --- go(() -> both(one, a)); both(a, two);`],
  'one kept view in both orders': ['violated', `${MAP} static final Object keys = map.keySet(); --- go(() -> both(keys, a)); both(a, keys);`],
  'one kept view in one order': ['holds', `${MAP} static final Object keys = map.keySet(); --- go(() -> both(keys, a)); both(keys, a);`],
  'a branch on whether an empty list is the empty list': ['unknown', 'List<Integer> none = Collections.emptyList(); go(() -> both(a, b)); if (none == Collections.<Integer>emptyList()) both(b, a);'],
  'a kept view of a synchronized map': ['violated', usedUnder('Map<Integer, Integer> owner = Collections.synchronizedMap(new HashMap<>()); Set<Integer> keys = owner.keySet();', 'keys.size();')],
  'a kept view of a Hashtable': ['violated', usedUnder('Map<Integer, Integer> owner = new Hashtable<>(); Collection<Integer> all = owner.values();', 'all.contains(1);')],
  'a loop over a Vector': ['violated', usedUnder('Vector<Integer> owner = new Vector<>();', 'for (int each : owner) { }')],
  'a kept iterator of a Vector': ['violated', usedUnder('Vector<Integer> owner = new Vector<>(); owner.add(1); Iterator<Integer> all = owner.iterator();', 'all.next();')],
  'a loop over a synchronized list takes no lock': ['holds', usedUnder('List<Integer> owner = Collections.synchronizedList(new ArrayList<>());', 'for (int each : owner) { }')],
  'a view of an unmodifiable map refuses changes': ['violated', `${MAP} --- try { Collections.unmodifiableMap(map).values().clear(); } catch (UnsupportedOperationException e) { new Semaphore(0).acquire(); }`],
};

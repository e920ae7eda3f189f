// Collections that pass each call on to another: under their monitor, or only if it changes nothing.
import type { Packages } from './packages';

type Signatures = { reads: string; writes: string };

const OF_COLLECTION: Signatures = {
  reads: 'int size(); boolean contains(Object); Object[] toArray(); void forEach(Consumer<E>); String toString()',
  writes: `boolean add(E); boolean remove(Object); void clear(); boolean addAll(Collection<E>);
    boolean removeIf(Predicate<E>)`,
};
const BY_CONTENT = 'boolean equals(Object); int hashCode()';
const OF_SET: Signatures = { reads: BY_CONTENT, writes: '' };
const OF_LIST: Signatures = {
  reads: `${BY_CONTENT}; E get(int); int indexOf(Object)`,
  writes: 'E set(int, E); void add(int, E); E remove(int); void sort(Comparator<E>)',
};
const OF_MAP: Signatures = {
  reads: `${BY_CONTENT}; int size(); V get(Object); boolean containsKey(Object); V getOrDefault(Object, V);
    void forEach(BiConsumer<K,V>); String toString()`,
  writes: `V put(K, V); V remove(Object); void clear(); V putIfAbsent(K, V); V computeIfAbsent(K, Function<K,V>);
    V compute(K, BiFunction<K,V,V>); V merge(K, V, BiFunction<V,V,V>); void putAll(Map<K,V>)`,
};

/** `body` gets the statement that passes the call on. A signature's parameters are named a, b and c. */
function methods(signatures: string, target: string, modifier: string, body = (call: string): string => call): string {
  return signatures
    .split(/;\s*/)
    .filter(Boolean)
    .map((signature) => {
      const [, result, name, list] = /^(\S+) (\w+)\((.*)\)$/.exec(signature) ?? [];
      const types = list ? list.split(', ') : [];
      const names = types.map((_, index) => 'abc'[index]);
      const parameters = types.map((type, index) => `${type} ${names[index]}`).join(', ');
      const call = `${result === 'void' ? '' : 'return '}${target}.${name}(${names.join(', ')});`;
      return `  public ${modifier} ${result} ${name}(${parameters}) { ${body(call)} }\n`;
    })
    .join('');
}

const guarded = ({ reads, writes }: Signatures, target: string): string =>
  methods(`${reads}; ${writes}`, target, 'synchronized');

const readOnly = ({ reads, writes }: Signatures, target: string): string =>
  methods(reads, target, '') + methods(writes, target, '', () => 'throw new UnsupportedOperationException();');

/** A view of a synchronized map takes the monitor of that map, not its own. */
const GUARDED_VIEW = `
public final class GuardedView<E> implements Set<E>, Reused {
  private final Object map;
  private final Collection<E> inner;
  GuardedView(Object map, Collection<E> inner) { this.map = map; this.inner = inner; }
${methods(`${OF_COLLECTION.reads}; ${OF_COLLECTION.writes}; ${BY_CONTENT}`, 'inner', '', (call) => `synchronized (map) { ${call} }`)}
  public Iterator<E> iterator() { return inner.iterator(); }
}`;

const views = (modifier: string, wrap: (type: string, view: string) => string): string => `
  public ${modifier} Set<K> keySet() { return ${wrap('Set', 'inner.keySet()')}; }
  public ${modifier} Collection<V> values() { return ${wrap('Collection', 'inner.values()')}; }
  public ${modifier} Set<Map.Entry<K, V>> entrySet() { return ${wrap('Set', 'inner.entrySet()')}; }
`;

interface Family {
  pass: typeof guarded;
  iterator: string;
  mapViews: string;
  /** Further interfaces, each after a comma. */
  marks?: string;
}

const family = (Kind: string, { pass, iterator, mapViews, marks = '' }: Family): string => `
public class ${Kind}Collection<E> implements Collection<E>${marks} {
  final Collection<E> inner;
  ${Kind}Collection(Collection<E> inner) { this.inner = inner; }
${pass(OF_COLLECTION, 'inner')}  public Iterator<E> iterator() { return ${iterator}; }
}
public class ${Kind}Set<E> extends ${Kind}Collection<E> implements Set<E> {
  ${Kind}Set(Set<E> inner) { super(inner); }
${pass(OF_SET, 'inner')}}
public class ${Kind}List<E> extends ${Kind}Collection<E> implements List<E> {
  ${Kind}List(List<E> inner) { super(inner); }
${pass(OF_LIST, '((List<E>) inner)')}}
public class ${Kind}Map<K, V> implements Map<K, V>${marks} {
  private final Map<K, V> inner;
  ${Kind}Map(Map<K, V> inner) { this.inner = inner; }
${pass(OF_MAP, 'inner')}${mapViews}}`;

export const WRAPPERS: Packages = {
  weft:
    GUARDED_VIEW +
    family('Guarded', {
      pass: guarded,
      iterator: 'inner.iterator()',
      mapViews: views('synchronized', (_type, view) => `new GuardedView<>(this, ${view})`),
    }) +
    family('ReadOnly', {
      pass: readOnly,
      iterator: 'new Cursor<E>(this, toArray(), false)',
      mapViews: views('', (type, view) => `new ReadOnly${type}<>(${view})`),
      marks: ', Reused',
    }),
};

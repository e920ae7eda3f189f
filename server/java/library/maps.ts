import { each, type Packages } from './packages';

const constructors = (name: string): string => `
  public ${name}() {}
  public ${name}(int capacity) {}
  public ${name}(int capacity, float load) {}
  public ${name}(Map<K, V> all) { putAll(all); }`;

/** The compound operations. `step` makes each of them indivisible, for a concurrent map. */
const compound = (modifier: string, step: string): string => `
  ${modifier} V getOrDefault(Object key, V other) { ${step} return containsKey(key) ? get(key) : other; }
  ${modifier} V putIfAbsent(K key, V value) { ${step} V old = get(key); return old != null ? old : put(key, value); }
  ${modifier} V replace(K key, V value) { ${step} return containsKey(key) ? put(key, value) : null; }
  ${modifier} boolean replace(K key, V old, V value) { ${step} if (!Row.same(old, get(key))) return false; put(key, value); return true; }
  ${modifier} boolean remove(Object key, Object old) { ${step} if (!Row.same(old, get(key))) return false; remove(key); return true; }
  ${modifier} V compute(K key, BiFunction<K, V, V> f) {
    ${step}
    V value = f.apply(key, get(key));
    if (value == null) remove(key); else put(key, value);
    return value;
  }
  ${modifier} V computeIfAbsent(K key, Function<K, V> f) { ${step} V old = get(key); return old != null ? old : compute(key, (k, v) -> f.apply(k)); }
  ${modifier} V computeIfPresent(K key, BiFunction<K, V, V> f) { ${step} return get(key) == null ? null : compute(key, f); }
  ${modifier} V merge(K key, V value, BiFunction<V, V, V> f) { return compute(key, (k, old) -> old == null ? value : f.apply(old, value)); }`;

const literal = (count: string): string => {
  const numbers = [...Array(Number(count)).keys()];
  return `  static <A, B> Map<A, B> of(${numbers.map((n) => `A key${n}, B value${n}`).join(', ')}) {
    Map<A, B> map = new HashMap<>();
    ${numbers.map((n) => `map.put(key${n}, value${n});`).join(' ')}
    return new ReadOnlyMap<A, B>(map);
  }`;
};

export const MAPS: Packages = {
  weft: `
public abstract class MapView<K, V, E> implements Set<E>, Reused {
  final HashMap<K, V> map;
  MapView(HashMap<K, V> map) { this.map = map; }
  abstract E element(K key);
  public int size() { return map.size(); }
  public void clear() { map.clear(); }
  public String toString() { return Row.textOf(this); }
  public boolean add(E element) { throw new UnsupportedOperationException(); }
  public boolean contains(Object element) { return Arrays.asList(toArray()).contains(element); }
  public boolean remove(Object element) {
    for (Object key : map.keys.toArray()) if (Row.same(element, element((K) key))) { map.remove(key); return true; }
    return false;
  }
  public Object[] toArray() {
    atomic();
    Object[] all = map.keys.toArray();
    for (int i = 0; i < all.length; i++) all[i] = element((K) all[i]);
    return all;
  }
  public Iterator<E> iterator() { return new Cursor<E>(this, toArray(), !(map instanceof ConcurrentMap)); }
}
public final class MapEntry<K, V> implements Map.Entry<K, V> {
  private final Map<K, V> map;
  private final K key;
  private V value;
  MapEntry(Map<K, V> map, K key) { this.map = map; this.key = key; value = map.get(key); }
  public K getKey() { return key; }
  public V getValue() { return value; }
  public V setValue(V next) { return map.put(key, value = next); }
  public String toString() { return key + "=" + value; }
  public boolean equals(Object other) { return other instanceof MapEntry && Row.same(key, ((MapEntry<K, V>) other).key); }
}`,
  'java.util': `
public interface Map<K, V> {
  interface Entry<K, V> { K getKey(); V getValue(); V setValue(V value); }
  int size();
  V get(Object key);
  V put(K key, V value);
  V remove(Object key);
  boolean containsKey(Object key);
  void clear();
  Set<K> keySet();
  Collection<V> values();
  Set<Entry<K, V>> entrySet();
  default boolean isEmpty() { return size() == 0; }
  default boolean containsValue(Object value) { return values().contains(value); }
  default void putAll(Map<K, V> all) { all.forEach((key, value) -> put(key, value)); }
  default void forEach(BiConsumer<K, V> action) { for (Entry<K, V> each : entrySet()) action.accept(each.getKey(), each.getValue()); }
${compound('default', '')}
${each('0 1 2 3 4', literal)}
}
public class HashMap<K, V> implements Map<K, V> {
  final HashSet<K> keys = newKeys();
  private final ArrayList<V> row = new ArrayList<>();${constructors('HashMap')}
  HashSet<K> newKeys() { return new HashSet<K>(); }
  boolean refusesNull() { return false; }
  private int find(Object key) { return keys.find(refusesNull() ? Objects.requireNonNull(key) : key); }
  public String toString() { return Row.textOf(entrySet()); }
  public int hashCode() { return Row.hashOf(keySet()) + Row.hashOf(values()); }
  public int size() { return keys.size; }
  public boolean containsKey(Object key) { return find(key) >= 0; }
  public V get(Object key) { atomic(); int index = find(key); return index < 0 ? null : row.at(index); }
  public V put(K key, V value) {
    atomic();
    if (refusesNull()) Objects.requireNonNull(value);
    int index = find(key);
    if (value == null) row.hasNulls = true;
    if (index >= 0) { V old = row.at(index); row.slots[index] = value; return old; }
    index = row.size = keys.count();
    keys.append(key);
    row.insert(keys.isSorted ? keys.find(key) : index, value);
    return null;
  }
  public V remove(Object key) {
    atomic();
    int index = find(key);
    if (index < 0) return null;
    row.size = keys.count();
    keys.delete(index);
    return row.delete(index);
  }
  public void clear() { atomic(); row.size = keys.count(); keys.clear(); row.clear(); }
  public boolean equals(Object other) { if (other != this) unsupported("the comparison of two maps"); return true; }
  public Set<K> keySet() { return new MapView<K, V, K>(this) { K element(K key) { return key; } }; }
  public Collection<V> values() { return new MapView<K, V, V>(this) { V element(K key) { return map.get(key); } }; }
  public Set<Map.Entry<K, V>> entrySet() {
    return new MapView<K, V, Map.Entry<K, V>>(this) { Map.Entry<K, V> element(K key) { return new MapEntry<K, V>(map, key); } };
  }
}
public class LinkedHashMap<K, V> extends HashMap<K, V> {${constructors('LinkedHashMap')}
  HashSet<K> newKeys() { return new LinkedHashSet<K>(); }
}
public class TreeMap<K, V> extends HashMap<K, V> {${constructors('TreeMap')}
  public TreeMap(Comparator<K> order) { keys.order = order; }
  HashSet<K> newKeys() { return new TreeSet<K>(); }
  public K firstKey() { return ((TreeSet<K>) keys).first(); }
  public K lastKey() { return ((TreeSet<K>) keys).last(); }
}
public class EnumMap<K, V> extends TreeMap<K, V> { public EnumMap(Class<K> type) {} }
public class Hashtable<K, V> extends GuardedMap<K, V> {
  public Hashtable() { super(new HashMap<K, V>() { boolean refusesNull() { return true; } }); }
  public Hashtable(int capacity) { this(); }
}`,
  'java.util.concurrent': `
public interface ConcurrentMap<K, V> extends Map<K, V> {}
public class ConcurrentHashMap<K, V> extends HashMap<K, V> implements ConcurrentMap<K, V> {${constructors('ConcurrentHashMap')}
  public ConcurrentHashMap(int capacity, float load, int writers) {}
  boolean refusesNull() { return true; }
${compound('public', 'atomic();')}
  public static <E> Set<E> newKeySet() { return new HashSet<E>() { boolean isConcurrent() { return true; } }; }
}`,
};

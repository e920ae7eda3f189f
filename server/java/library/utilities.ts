import { each, type Packages } from './packages';

const TELLS_ELEMENTS = 'if (isActive("toString") && all != null) for (T each : all) String.valueOf(each);';

const onArrays = (type: string): string => {
  const generic = type === 'T' ? '<T> ' : '';
  const isAfter = type === 'T' ? 'Row.compare(order, all[j - 1], all[j]) > 0' : 'all[j - 1] > all[j]';
  const sort = `  public static ${generic}void sort(${type}[] all${type === 'T' ? ', Comparator<T> order' : ''}) {
    for (int i = 1; i < all.length; i++) {
      for (int j = i; j > 0 && ${isAfter}; j--) { ${type} moved = all[j]; all[j] = all[j - 1]; all[j - 1] = moved; }
    }
  }`;
  return `  public static ${generic}void fill(${type}[] all, ${type} value) { for (int i = 0; i < all.length; i++) all[i] = value; }
  public static ${generic}${type}[] copyOf(${type}[] all, int length) {
    ${type}[] result = (${type}[]) resized(all, length);
    System.arraycopy(all, 0, result, 0, Math.min(length, all.length));
    return result;
  }
  public static ${generic}String toString(${type}[] all) { ${type === 'T' ? TELLS_ELEMENTS : ''} return someText(); }
${type === 'boolean' ? '' : sort}`;
};

const byKey = (Name: string): string => `  static <U> Comparator<U> comparing${Name}(To${Name}Function<U> key) {
    return (a, b) -> ${Name === 'Int' ? 'Integer' : Name}.compare(key.applyAs${Name}(a), key.applyAs${Name}(b));
  }`;

export const UTILITIES: Packages = {
  'java.util': `
public interface Comparator<T> {
  int compare(T a, T b);
  default Comparator<T> reversed() { return (a, b) -> compare(b, a); }
  default Comparator<T> thenComparing(Comparator<T> next) { return (a, b) -> compare(a, b) != 0 ? compare(a, b) : next.compare(a, b); }
  static <U> Comparator<U> naturalOrder() { return (a, b) -> ((Comparable<U>) a).compareTo(b); }
  static <U> Comparator<U> reverseOrder() { return (a, b) -> ((Comparable<U>) b).compareTo(a); }
  static <U, K> Comparator<U> comparing(Function<U, K> key) { return (a, b) -> ((Comparable<K>) key.apply(a)).compareTo(key.apply(b)); }
${each('Int Long Double', byKey)}
}
public final class Arrays {
${each('T int long double char byte boolean', onArrays)}
  public static <T> void sort(T[] all) { sort(all, null); }
  public static <T> void setAll(T[] all, IntFunction<T> f) { for (int i = 0; i < all.length; i++) all[i] = f.apply(i); }
  public static <T> Stream<T> stream(T[] all) { return Stream.of(all); }
  public static IntStream stream(int[] all) { return IntStream.of(all); }
  public static <T> List<T> asList(T... all) {
    ArrayList<T> list = new ArrayList<T>() { public T set(int index, T element) { all[index] = element; return super.set(index, element); } };
    for (T each : all) list.add(each);
    list.isFixed = true;
    return list;
  }
}
public final class Collections {
  public static <T> List<T> emptyList() { return List.of(); }
  public static <T> List<T> singletonList(T only) { return nCopies(1, only); }
  public static <T> List<T> nCopies(int count, T each) { List<T> list = new ArrayList<>(); while (count-- > 0) list.add(each); return unmodifiableList(list); }
  public static <T> List<T> synchronizedList(List<T> list) { return new GuardedList<T>(list); }
  public static <T> Set<T> synchronizedSet(Set<T> set) { return new GuardedSet<T>(set); }
  public static <T> Collection<T> synchronizedCollection(Collection<T> all) { return new GuardedCollection<T>(all); }
  public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) { return new GuardedMap<K, V>(map); }
${each('List<T> Set<T> Collection<T> Map<T,V>', (type) => `  public static <T, V> ${type} unmodifiable${type.replace(/<.*/, '')}(${type} all) { return new ReadOnly${type}(all); }`)}
  public static <T> boolean addAll(Collection<T> target, T... all) { return target.addAll(Arrays.asList(all)); }
  public static <T> void sort(List<T> list) { list.sort(null); }
  public static <T> void sort(List<T> list, Comparator<T> order) { list.sort(order); }
${each(
  'max min',
  (name) => `  public static <T> T ${name}(Collection<T> all) { return ${name}(all, null); }
  public static <T> T ${name}(Collection<T> all, Comparator<T> order) {
    T best = all.iterator().next();
    for (T each : all) if (Row.compare(order, each, best) ${name === 'max' ? '>' : '<'} 0) best = each;
    return best;
  }`,
)}
  public static <T> void swap(List<T> list, int a, int b) { list.set(a, list.set(b, list.get(a))); }
  public static <T> void reverse(List<T> list) { for (int a = 0, b = list.size() - 1; a < b; a++, b--) swap(list, a, b); }
  public static <T> void shuffle(List<T> list) { shuffle(list, new Random()); }
  public static <T> void shuffle(List<T> list, Random random) { for (int i = list.size() - 1; i > 0; i--) swap(list, i, random.nextInt(i + 1)); }
}
public final class Optional<T> implements Reused {
  private T value;
  public static <U> Optional<U> empty() { return new Optional<U>(); }
  public static <U> Optional<U> of(U value) { return ofNullable(Objects.requireNonNull(value)); }
  public static <U> Optional<U> ofNullable(U value) { Optional<U> result = new Optional<U>(); result.value = value; return result; }
  public String toString() { return String.valueOf(value) + someText(); }
  public boolean equals(Object other) { return other instanceof Optional && Objects.equals(value, ((Optional<T>) other).value); }
  public boolean isPresent() { return value != null; }
  public boolean isEmpty() { return value == null; }
  public T get() { if (value == null) throw new NoSuchElementException(); return value; }
  public T orElseThrow() { return get(); }
  public T orElse(T other) { return value != null ? value : other; }
  public T orElseGet(Supplier<T> other) { return value != null ? value : other.get(); }
  public void ifPresent(Consumer<T> action) { if (value != null) action.accept(value); }
  public <U> Optional<U> map(Function<T, U> f) { return ofNullable(value == null ? null : f.apply(value)); }
}`,
};

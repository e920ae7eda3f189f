// Printing does nothing, and what comes from outside is a free choice.
import { each, type Packages } from './packages';

const PRINTED = 'String boolean char int long double char[]';
const nondet = (Name: string): string =>
  `  public static native ${Name === 'String' ? Name : Name.toLowerCase()} nondet${Name}();`;

export const INPUT_OUTPUT: Packages = {
  'java.io': `
public interface Serializable {}
public interface Closeable extends AutoCloseable { void close(); }
public class PrintStream {
  public native void println();
${each(PRINTED, (type) => `  public native void print(${type} value); public native void println(${type} value);`)}
  public void print(Object value) { String.valueOf(value); }
  public void println(Object value) { String.valueOf(value); }
  public PrintStream printf(String format, Object... values) { String.format(format, values); return this; }
  public PrintStream format(String format, Object... values) { String.format(format, values); return this; }
  public native void flush();
}`,
  'java.util': `
public final class Scanner implements Closeable {
  public Scanner(Object source) {}
${each('Boolean Byte Short Int Long Float Double', (Name) => `  public native ${Name.toLowerCase()} next${Name}(); public native boolean hasNext${Name}();`)}
  public native boolean hasNext();
  public native boolean hasNextLine();
  public native String next();
  public native String nextLine();
  public void close() {}
}
public class Random {
  public Random() {}
  public Random(long seed) {}
  public void setSeed(long seed) {}
  public native boolean nextBoolean();
  public native int nextInt();
  public native int nextInt(int bound);
  public int nextInt(int least, int bound) { return least + nextInt(bound - least); }
  public native long nextLong();
  public native long nextLong(long bound);
  public long nextLong(long least, long bound) { return least + nextLong(bound - least); }
  public native float nextFloat();
  public native double nextDouble();
  public native double nextGaussian();
}`,
  'java.security': 'public class SecureRandom extends Random {}',
  'java.util.concurrent': `
public class ThreadLocalRandom extends Random implements Reused {
  public static ThreadLocalRandom current() { return new ThreadLocalRandom(); }
}`,
  'org.sosy_lab.sv_benchmarks': `
public final class Verifier {
  public static native void assume(boolean condition);
${each('Boolean Byte Char Short Int Long Float Double String', nondet)}
}`,
};

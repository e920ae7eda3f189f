// Threads, and the operations of the machine that the rest of the library is built on.
import type { Packages } from './packages';

export const THREADS: Packages = {
  weft: `
public interface Reused {}
public final class Native {
  static final int MONITOR = 0, LOCK = 1, SHARE = 2, INITIALISATION = 3, NO_LIMIT = 0x7fffffff;

  static native String someText();
  static native Object untracked(String what);
  public static native Object copy(Object original);
  public static native Object plus(Object left, Object right);
  static native Object[] anyArray(Object array);
  /** An empty array of the same type. */
  static native Object resized(Object array, int length);
  /** An array without end. */
  static native Object[] slots();
  /** The same number, decided now. It lies between zero and the limit. */
  static native int known(int value, int limit);
  /** The same reference, which is not null. */
  static native Object present(Object value);
  /** Whether == gives the same as first.equals(second). */
  static native boolean comparesPlainly(Object first, Object second);
  /** A free choice, with what a trace says of each outcome. */
  static native boolean either(String yes, String no);
  /** Either answer, since the real one is not tracked. */
  static native boolean perhaps(String what);
  static native boolean isTimed(long timeout);
  /** The same time. It throws if that is known to be negative. */
  static native long duration(long time);
  /** Whether the sources have a method of this name that might lock, wait, throw or write. */
  static native boolean isActive(String method);
  static native void unsupported(String what);
  static native void assuming(String code, String message);
  /** Facts about an object that hold of the whole program if any run notes them. */
  static native void note(Object object, String fact);
  static native boolean isNoted(Object object, String fact);

  /** The rest of the calling method is one step. A wait must come before its first branch, so conditions use | and &. */
  static native void atomic();
  /** In what is awaited and in what is told, % stands for the object's name. */
  static native void until(boolean condition, Object object, String what);
  static native void tell(Object object, String text);

  static native boolean acquire(Object lock, int kind, boolean givesUp);
  static native void reacquire(Object lock, int kind, int count);
  static native void queueAsWriter(Object lock, int kind);
  static native boolean tryAcquire(Object lock, int kind);
  static native void release(Object lock, int kind);
  static native int holdCount(Object lock, int kind);
  static native boolean holdsAnyLock();
  static native boolean isOwned(Object lock, int kind);
  static native boolean isMonitorUsed(Object object);
  static native int enterWaitSet(Object lock, int kind, Object set);
  static native boolean awaitSignal(Object lock, int kind, Object set, int count, boolean givesUp);
  static native int waitersIn(Object set, int kind);
  static native void wakeOne(Object set, int kind);
  static native void wakeAll(Object set, int kind);

  static native Thread self();
  /** A power of two that no other thread gets for this object. */
  static native int bitAt(Object object);
  static native boolean spawn(Thread thread, boolean isDaemon, String name);
  static native void begin();
  static native void end();
  static native void dies(Throwable cause);
  static native boolean lifeIs(Thread thread, int life);
  static native boolean awaitEnd(Thread thread, boolean givesUp);
  static native void initializeMain();
  static native void runInitializer(Class<?> owner);
  static native void seesInitialised(Class<?> owner);
  static native void runMain();
}
public final class Launcher {
  static void launch(Thread thread) {
    try { initializeMain(); runMain(); } catch (Throwable cause) { thread.fail(cause); }
    finish(thread);
  }
  static void live(Thread thread) {
    begin();
    try { thread.run(); } catch (Throwable cause) { thread.fail(cause); }
    finish(thread);
  }
  static void finish(Thread thread) {
    if (!isMonitorUsed(thread)) end();
    else synchronized (thread) { end(); thread.notifyAll(); }
  }
  static void initialize(Class<?> owner) {
    if (Native.holdCount(owner, INITIALISATION) > 0) return;
    if (!owner.isReady) prepare(owner);
    seesInitialised(owner);
  }
  static void prepare(Class<?> owner) {
    Native.acquire(owner, INITIALISATION, false);
    try {
      if (owner.hasFailed) throw new NoClassDefFoundError();
      if (owner.isReady) return;
      try { runInitializer(owner); } catch (Throwable cause) {
        owner.hasFailed = true;
        throw cause instanceof Error ? cause : new ExceptionInInitializerError(cause);
      }
      owner.isReady = true;
    } finally { Native.release(owner, INITIALISATION); }
  }
}
public final class Waiting {
  static boolean isInterrupted() { return self().interrupted; }
  static void checkInterrupt() { if (Thread.interrupted()) throw new InterruptedException(); }
  /** For Thread.getState, and only where that is called. */
  static void pause(boolean timed) { if (isNoted(self(), "watched")) self().pause = timed ? 2 : 1; }
  static void resume() { if (isNoted(self(), "watched")) self().pause = 0; }
  static void briefly() { pause(true); resume(); checkInterrupt(); }

  static boolean on(Object lock, int kind, Object set, boolean timed, boolean interruptible) {
    if (holdCount(lock, kind) == 0) throw new IllegalMonitorStateException();
    if (interruptible) checkInterrupt();
    int count = enterWaitSet(lock, kind, set);
    pause(timed);
    boolean signalled = timed || !interruptible ? awaitSignal(lock, kind, set, count, timed) : inSet(lock, kind, set, count);
    resume();
    reacquire(lock, kind, count);
    if (interruptible && !signalled) checkInterrupt();
    return signalled;
  }
  static boolean inSet(Object lock, int kind, Object set, int count) {
    atomic();
    return awaitSignal(lock, kind, set, count, isInterrupted());
  }
  static void forLock(Object lock, int kind, boolean interruptible) {
    if (kind == LOCK) queueAsWriter(lock, kind);
    pause(false);
    try { if (interruptible) unlessInterrupted(lock, kind); else acquire(lock, kind, false); } finally { resume(); }
  }
  static void unlessInterrupted(Object lock, int kind) {
    atomic();
    if (!acquire(lock, kind, isInterrupted())) checkInterrupt();
  }
}
public abstract class Awaited {
  abstract boolean isReady(int wanted);
  Object pass(int wanted, Object given) { return null; }
  abstract String what(int wanted);

  final Object waitFor(int wanted, Object given, boolean interruptible) {
    Waiting.pause(false);
    try { return step(wanted, given, interruptible); } finally { Waiting.resume(); }
  }
  private Object step(int wanted, Object given, boolean interruptible) {
    atomic();
    until(interruptible ? isReady(wanted) | Waiting.isInterrupted() : isReady(wanted), this, what(wanted));
    if (interruptible) Waiting.checkInterrupt();
    return pass(wanted, given);
  }
}`,
  'java.lang': `
public class Thread implements Runnable {
  public static final int MIN_PRIORITY = 1, NORM_PRIORITY = 5, MAX_PRIORITY = 10;
  public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }
  public interface UncaughtExceptionHandler { void uncaughtException(Thread thread, Throwable cause); }
  static UncaughtExceptionHandler defaultHandler;
  UncaughtExceptionHandler handler;
  Runnable target;
  String name;
  boolean daemon, interrupted, permit;
  int pause, priority;
  public Thread() { daemon = self().daemon; }
  public Thread(Runnable target) { this(); this.target = target; }
  public Thread(String name) { this(); this.name = name; }
  public Thread(Runnable target, String name) { this(target); this.name = name; }
  public Thread(ThreadGroup group, Runnable target) { this(group, target, null); }
  public Thread(ThreadGroup group, String name) { this(group, null, name); }
  public Thread(ThreadGroup group, Runnable target, String name) {
    this(target, name);
    if (group != null && group.getClass() != ThreadGroup.class) unsupported("a subclass of ThreadGroup");
  }
  public static final class Builder {
    private String name;
    private boolean daemon = self().daemon;
    public Builder name(String name) { this.name = name; return this; }
    public Builder name(String prefix, long first) { return name(null); }
    public Builder daemon() { return daemon(true); }
    public Builder daemon(boolean on) { daemon = on; return this; }
    public Thread unstarted(Runnable task) { Thread thread = new Thread(task, name); thread.daemon = daemon; return thread; }
    public Thread start(Runnable task) { Thread thread = unstarted(task); thread.start(); return thread; }
    public ThreadFactory factory() { return task -> unstarted(task); }
  }
  public static Builder ofPlatform() { return new Builder(); }
  public static Builder ofVirtual() { return new Builder().daemon(); }
  public static int activeCount() { return (int) untracked("the number of live threads"); }
  public static Thread currentThread() { return self(); }
  public static Thread startVirtualThread(Runnable target) { return ofVirtual().start(target); }
  public void run() { if (target != null) target.run(); }
  public void start() { if (!spawn(this, daemon, name)) throw new IllegalThreadStateException(); }
  public final void join() {
    if (isMonitorUsed(this)) synchronized (this) { while (isAlive()) wait(); }
    else {
      Waiting.pause(false);
      try { untilEnded(); } finally { Waiting.resume(); }
    }
  }
  private void untilEnded() { atomic(); if (!awaitEnd(this, Waiting.isInterrupted())) Waiting.checkInterrupt(); }
  public final void join(long millis) {
    if (!isTimed(duration(millis))) join();
    else if (isMonitorUsed(this)) synchronized (this) { if (isAlive()) wait(1); }
    else if (isAlive()) Waiting.briefly();
  }
  public final void join(long millis, int nanos) { join(nanos > 0 ? 1 : millis); }
  public static void sleep(long millis) { duration(millis); Waiting.briefly(); }
  public static void sleep(long millis, int nanos) { sleep(millis); }
  public static void yield() {}
  public static void onSpinWait() {}
  public static void dumpStack() {}
  public void interrupt() { atomic(); interrupted = true; tell(this, "interrupts %"); }
  public boolean isInterrupted() { return interrupted; }
  public static boolean interrupted() {
    atomic();
    if (!self().interrupted) return false;
    self().interrupted = false;
    tell(self(), "notices its interrupt");
    return true;
  }
  public final boolean isAlive() { return lifeIs(this, 1); }
  public State getState() {
    atomic();
    note(this, "watched");
    assuming("assumed-state", "A thread is taken to be WAITING from the moment that it calls a method which may wait.");
    if (!isAlive()) return lifeIs(this, 0) ? State.NEW : State.TERMINATED;
    if (pause != 0) return pause == 1 ? State.WAITING : State.TIMED_WAITING;
    return perhaps("whether a thread is BLOCKED") ? State.BLOCKED : State.RUNNABLE;
  }
  public static boolean holdsLock(Object object) { return holdCount(object, MONITOR) > 0; }
  public final void setDaemon(boolean on) { if (isAlive()) throw new IllegalThreadStateException(); daemon = on; }
  public final boolean isDaemon() { return daemon; }
  public final void setName(String name) { this.name = name; }
  public final String getName() { return name == null ? someText() : name; }
  public long getId() { return System.identityHashCode(this); }
  public final long threadId() { return System.identityHashCode(this); }
  public final void setPriority(int priority) { this.priority = priority - NORM_PRIORITY; }
  public final int getPriority() { return priority + NORM_PRIORITY; }
  public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) { this.handler = handler; }
  public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) { defaultHandler = handler; }
  final void fail(Throwable cause) {
    dies(cause);
    UncaughtExceptionHandler chosen = handler != null ? handler : defaultHandler;
    try { if (chosen != null) chosen.uncaughtException(this, cause); } catch (Throwable ignored) {}
  }
}
public class ThreadGroup {
  public ThreadGroup(String name) {}
  public ThreadGroup(ThreadGroup parent, String name) {}
  public String getName() { return someText(); }
  public int activeCount() { return Thread.activeCount(); }
}
public class Runtime implements Reused {
  public static Runtime getRuntime() { return new Runtime(); }
  public void exit(int status) { System.exit(status); }
  public void halt(int status) { System.exit(status); }
  public int availableProcessors() { assuming("assumed-processors", "The machine is taken to have 4 processors."); return 4; }
}
public class ThreadLocal<T> {
  private final HashMap<Thread, T> values = new HashMap<>();
  private Supplier<T> supplier;
  public static <S> ThreadLocal<S> withInitial(Supplier<S> supplier) {
    ThreadLocal<S> local = new ThreadLocal<>();
    local.supplier = supplier;
    return local;
  }
  protected T initialValue() { return supplier == null ? null : supplier.get(); }
  private Thread owner() {
    if (self() instanceof ThreadPoolExecutor.Worker) assuming("assumed-pool", "Each task of a pool is taken to have thread-local values of its own.");
    return self();
  }
  public T get() { if (!values.containsKey(owner())) set(initialValue()); return values.get(owner()); }
  public void set(T value) { values.put(owner(), value); }
  public void remove() { values.remove(owner()); }
}`,
};

// Each task of a pool is a thread of its own, which waits until the pool would have given it a worker.
import { each, type Packages } from './packages';

/** What the thread that stands for a pool's idle workers waits for, before the pool's name. */
export const IDLE_WAIT = 'a task, or the shutdown of';

const factoryMethod = (name: string, type: string, parameter: string, made: string): string => {
  const first = parameter && `${parameter}, `;
  return `  public static ${type} ${name}(${parameter}) { return new ${made}; }
  public static ${type} ${name}(${first}ThreadFactory factory) { return (${type}) new ${made}.madeBy(factory); }`;
};

const repeating = (name: string): string => `
  public ScheduledFuture<?> ${name}(Runnable task, long delay, long period, TimeUnit unit) {
    FutureTask<Object> future = new FutureTask<Object>(task, null);
    untimed().execute(() -> {
      try { while (!isShutdown() && !future.isDone()) task.run(); } catch (Throwable cause) { future.settle(Promise.FAILED, null, cause); }
      future.cancel(false);
    });
    return future;
  }`;

export const EXECUTORS: Packages = {
  'java.util.concurrent': `
public interface Executor { void execute(Runnable task); }
public interface ThreadFactory { Thread newThread(Runnable task); }
public interface ExecutorService extends Executor, AutoCloseable {
  void shutdown();
  List<Runnable> shutdownNow();
  boolean isShutdown();
  boolean isTerminated();
  boolean awaitTermination(long time, TimeUnit unit);
  default <T> Future<T> submit(Callable<T> task) { FutureTask<T> future = new FutureTask<T>(task); execute(future); return future; }
  default <T> Future<T> submit(Runnable task, T result) { FutureTask<T> future = new FutureTask<T>(task, result); execute(future); return future; }
  default Future<?> submit(Runnable task) { return submit(task, null); }
  default <T> List<Future<T>> invokeAll(Collection<Callable<T>> tasks) {
    List<Future<T>> futures = new ArrayList<>();
    for (Callable<T> task : tasks) futures.add(submit(task));
    for (Future<T> future : futures) try { future.get(); } catch (ExecutionException | CancellationException ignored) {}
    return futures;
  }
  default <T> List<Future<T>> invokeAll(Collection<Callable<T>> tasks, long time, TimeUnit unit) {
    List<Future<T>> futures = new ArrayList<>();
    for (Callable<T> task : tasks) futures.add(submit(task));
    Waiting.briefly();
    for (Future<T> future : futures) future.cancel(true);
    return futures;
  }
  default <T> T invokeAny(Collection<Callable<T>> tasks) {
    CompletionService<T> service = new ExecutorCompletionService<T>(this);
    List<Future<T>> futures = new ArrayList<>();
    try {
      if (tasks.isEmpty()) throw new IllegalArgumentException();
      ExecutionException failure = null;
      Iterator<Callable<T>> waiting = tasks.iterator();
      for (int open = 0; open > 0 || waiting.hasNext(); open--) {
        Future<T> done;
        while ((done = service.poll()) == null && waiting.hasNext()) { futures.add(service.submit(waiting.next())); open++; }
        try { return (done != null ? done : service.take()).get(); } catch (ExecutionException cause) { failure = cause; }
      }
      throw failure;
    } finally { for (Future<T> future : futures) future.cancel(true); }
  }
}
public interface ScheduledExecutorService extends ExecutorService {
  ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit);
  <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit);
  ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit);
  ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit);
}
public class ThreadPoolExecutor implements ExecutorService {
  static class Worker extends Thread { Worker(Runnable task, String name) { super(task, name); daemon = false; } }
  int size;
  /** How many tasks are sure to find room in the queue. */
  private int room = NO_LIMIT;
  boolean staysAlive = true;
  ThreadFactory factory;
  private final Object[] workers = slots();
  /** Tasks are numbered as they come. The first without a worker is the one numbered size + finished. */
  private int submitted, finished, firstDropped;
  private boolean isShut, isStopped;
  ThreadPoolExecutor(int size, boolean staysAlive) {
    if (size <= 0) throw new IllegalArgumentException();
    this.size = size;
    this.staysAlive = staysAlive;
  }
  public ThreadPoolExecutor(int core, int most, long time, TimeUnit unit, BlockingQueue<Runnable> queue) {
    this(queue instanceof SynchronousQueue ? most : Math.max(core, 1), core > 0);
    boolean isPlain = queue instanceof SynchronousQueue ? most == NO_LIMIT : queue instanceof LinkedBlockingQueue || queue instanceof ArrayBlockingQueue;
    if (!isPlain) unsupported("a ThreadPoolExecutor that can reject or reorder tasks");
    if (!(queue instanceof SynchronousQueue) && queue.remainingCapacity() != NO_LIMIT) room = core + queue.remainingCapacity();
  }
  public ThreadPoolExecutor(int core, int most, long time, TimeUnit unit, BlockingQueue<Runnable> queue, ThreadFactory factory) {
    this(core, most, time, unit, queue);
    this.factory = factory;
  }
  final ThreadPoolExecutor madeBy(ThreadFactory factory) { this.factory = factory; return this; }
  private Thread thread(Runnable task, String name) { return factory == null ? new Worker(task, name) : factory.newThread(task); }
  public void execute(Runnable task) {
    int number = admit();
    if (room != NO_LIMIT && number >= room) unsupported("a pool that gets more tasks than its queue has room for");
    if (number == 0 && staysAlive) thread(() -> idle(), "idle worker").start();
    Thread worker = thread(() -> work(task, number), "task");
    enlist(worker, number);
    worker.start();
  }
  private int admit() { atomic(); if (isShut) throw new RejectedExecutionException(); return submitted++; }
  private void enlist(Thread worker, int number) { atomic(); workers[number] = worker; if (isStopped) worker.interrupt(); }
  private void idle() { atomic(); until(isShut, this, "${IDLE_WAIT} %"); }
  private boolean getsWorker(int number) {
    atomic();
    if (size == NO_LIMIT) return true;
    until(number < size | number - size < finished | isStopped, this, "a free worker of %");
    tell(this, "gets a worker of %");
    return !isStopped || number < firstDropped;
  }
  private void finish() { atomic(); finished++; tell(this, "gives its worker back to %"); }
  private void work(Runnable task, int number) {
    try { if (getsWorker(number)) task.run(); } finally {
      if (size == 1 && holdsAnyLock()) unsupported("a task that leaves a lock held by the one thread of its pool");
      finish();
    }
  }
  public void shutdown() { atomic(); isShut = true; tell(this, "shuts % down"); }
  public List<Runnable> shutdownNow() {
    atomic();
    if (!isStopped && size != NO_LIMIT) firstDropped = size + finished;
    isShut = isStopped = true;
    for (int i = known(submitted, NO_LIMIT) - 1; i >= 0; i--) if (workers[i] != null) ((Thread) workers[i]).interrupt();
    tell(this, "stops %");
    return (List<Runnable>) untracked("the tasks that shutdownNow() returns");
  }
${each('getPoolSize getActiveCount getLargestPoolSize', (name) => `  public int ${name}() { return (int) untracked("the number of a pool's workers"); }`)}
${each('getTaskCount getCompletedTaskCount', (name) => `  public long ${name}() { return (long) untracked("the number of a pool's tasks"); }`)}
  public boolean isShutdown() { return isShut; }
  public boolean isTerminated() { atomic(); return isShut & finished == submitted; }
  private void awaitEnd() { atomic(); until(isTerminated() | Waiting.isInterrupted(), this, "the tasks of %"); if (!isTerminated()) Waiting.checkInterrupt(); }
  /** A wait of more than a year is meant to be for ever. */
  public boolean awaitTermination(long time, TimeUnit unit) {
    if (time > unit.convert(365, TimeUnit.DAYS)) awaitEnd(); else if (!isTerminated()) Waiting.briefly();
    return isTerminated();
  }
  public void close() { shutdown(); awaitEnd(); }
}
public class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService {
  public ScheduledThreadPoolExecutor(int size) { super(Math.max(size, 1), size > 0); }
  private ExecutorService untimed() {
    assuming("assumed-pool", "Scheduled tasks are taken to start in the order in which they were given, and a periodic one to keep its worker.");
    return this;
  }
  public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) { return (ScheduledFuture<?>) untimed().submit(task); }
  public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) { return (ScheduledFuture<V>) untimed().submit(task); }
${each('scheduleAtFixedRate scheduleWithFixedDelay', repeating)}
}
public final class ForkJoinPool implements Executor, Reused {
  private ForkJoinPool(boolean isCommon) {}
  public static ForkJoinPool commonPool() { return new ForkJoinPool(true); }
  public void execute(Runnable task) {
    assuming("assumed-pool", "The common pool is taken to have a free thread for every task.");
    Thread worker = new ThreadPoolExecutor.Worker(task, "async task");
    worker.daemon = true;
    worker.start();
  }
}
public interface CompletionService<V> { Future<V> submit(Callable<V> task); Future<V> take(); Future<V> poll(); }
public class ExecutorCompletionService<V> implements CompletionService<V> {
  private final Executor executor;
  private final BlockingQueue<Future<V>> results = new LinkedBlockingQueue<>();
  public ExecutorCompletionService(Executor executor) { this.executor = executor; }
  public Future<V> submit(Callable<V> task) {
    FutureTask<V> future = new FutureTask<V>(task) { protected void done() { results.add(this); } };
    executor.execute(future);
    return future;
  }
  public Future<V> take() { return results.take(); }
  public Future<V> poll() { return results.poll(); }
}
public final class Executors {
${factoryMethod('newFixedThreadPool', 'ExecutorService', 'int size', 'ThreadPoolExecutor(size, true)')}
${factoryMethod('newSingleThreadExecutor', 'ExecutorService', '', 'ThreadPoolExecutor(1, true)')}
${factoryMethod('newCachedThreadPool', 'ExecutorService', '', 'ThreadPoolExecutor(NO_LIMIT, false)')}
${factoryMethod('newScheduledThreadPool', 'ScheduledExecutorService', 'int size', 'ScheduledThreadPoolExecutor(size)')}
${factoryMethod('newSingleThreadScheduledExecutor', 'ScheduledExecutorService', '', 'ScheduledThreadPoolExecutor(1)')}
  public static ExecutorService newVirtualThreadPerTaskExecutor() { return newCachedThreadPool(Thread.ofVirtual().factory()); }
  public static ThreadFactory defaultThreadFactory() { return task -> new ThreadPoolExecutor.Worker(task, "task"); }
}`,
};

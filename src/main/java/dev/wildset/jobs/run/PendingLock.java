package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.busy;

import dev.wildset.core.Failures;
import dev.wildset.error.WildsetException;
import dev.wildset.store.publish.JobLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's lock, which may still be on its way.
 *
 * <p>The lock must come before the source is read, or older data could replace a newer run's
 * result. But connecting takes about as long as reading a file does, so a file is read meanwhile.
 * If it is unchanged once the lock is held, it might as well have been read then.
 */
final class PendingLock implements AutoCloseable {
  private final CompletableFuture<JobLock> lock;
  private volatile boolean hasFileChanged;

  /** Takes the lock at once, unless a regular file can be read meanwhile. */
  PendingLock(Supplier<JobLock> take, @Nullable Path file) {
    if (file == null || !Files.isRegularFile(file)) {
      lock = CompletableFuture.completedFuture(take.get());
    } else {
      List<?> before = version(file);
      lock = onNewThread(() -> keepIfUnchanged(take.get(), file, before));
    }
  }

  /** Waits for the lock, or throws the reason why it cannot be had. */
  JobLock get() {
    return Failures.join(lock);
  }

  /** Throws if it is known by now that the lock cannot be had. */
  void check() {
    if (lock.isCompletedExceptionally()) {
      get();
    }
  }

  /** Whether the lock was given up because the file must be read again. Nothing was written. */
  boolean hasFileChanged() {
    return hasFileChanged;
  }

  @Override
  public void close() {
    try {
      get().close();
    } catch (WildsetException notTaken) {
      // The run has reported this failure, or an earlier one.
    }
  }

  static <T> CompletableFuture<T> onNewThread(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task, "wildset-begin").start());
  }

  private JobLock keepIfUnchanged(JobLock taken, Path file, List<?> before) {
    if (version(file).equals(before)) {
      return taken;
    }
    taken.close();
    hasFileChanged = true;
    throw busy("%s changed while the job waited for its database.", file);
  }

  private static List<?> version(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(now.fileKey(), now.size(), now.lastModifiedTime());
    } catch (IOException gone) {
      return List.of();
    }
  }
}

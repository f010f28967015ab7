package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Something of the old side with its counterpart of the new. */
record Both<T>(T before, T after) {
  /** Work on one side. */
  interface Action<T, R> {
    R apply(T side) throws IOException;
  }

  /** Works on both sides at once, and waits for both even if one fails. Never for timing. */
  <R> Both<R> inParallel(Action<T, R> action) throws IOException {
    FutureTask<R> ofOld = new FutureTask<>(() -> action.apply(before));
    FutureTask<R> ofNew = new FutureTask<>(() -> action.apply(after));
    new Thread(ofOld, "old side").start();
    ofNew.run();
    return new Both<>(await(ofOld), await(ofNew));
  }

  private static <R> R await(FutureTask<R> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the old side");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}

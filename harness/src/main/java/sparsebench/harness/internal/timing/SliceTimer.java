package sparsebench.harness.internal.timing;

import java.io.IOException;

/** A live process that times short runs of solves on request, and sleeps in between. */
public interface SliceTimer extends AutoCloseable {
  /** Solves a task so many times. A peer takes about as long over it, but counts for itself. */
  Slice time(String solver, String task, int solves) throws IOException, SolveFailure;

  @Override
  void close() throws IOException;
}

package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import sparsebench.harness.internal.timing.SliceTimer;

/** One of the two things that the gate compares: a build's Java solvers, or an executable. */
public interface Side {
  String label();

  /** Answers, with the counts that repeat on any machine. They are found once. */
  Map<Benchmark, Outcome> count() throws IOException;

  /** Answers and operations of the code that is timed, if that is other code. Found once too. */
  Map<Benchmark, Outcome> check() throws IOException;

  /** A new process, on one core, for these of the suite's problems. */
  SliceTimer start(Set<String> problems, int core) throws IOException;
}

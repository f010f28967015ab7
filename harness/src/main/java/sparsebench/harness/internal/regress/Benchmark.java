package sparsebench.harness.internal.regress;

import java.io.Serializable;

/** One solver on one problem. */
record Benchmark(String solver, String problem) implements Serializable {
  String name() {
    return solver + "/" + problem;
  }
}

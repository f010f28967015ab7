package sparsebench.harness.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sparsebench.harness.internal.peer.External;

/**
 * How a run treats what its folder holds already, and a busy machine.
 *
 * @param update whether the folder may hold another plan, build or machine's results
 * @param rerun the solvers to time again, changed or not
 * @param retryAll whether to retry also failures that are costly to try again
 * @param waiting is told whom the run waits for; empty if a busy machine is to refuse it
 */
public record RunOptions(
    boolean update, List<String> rerun, boolean retryAll, Optional<Consumer<String>> waiting) {
  boolean reruns(String solver) {
    return rerun.contains(solver) || rerun.contains(External.family(solver));
  }
}

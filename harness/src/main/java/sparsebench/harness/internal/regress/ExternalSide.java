package sparsebench.harness.internal.regress;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SlicePeer;
import sparsebench.harness.internal.timing.SliceTimer;
import sparsebench.solvers.Problem;

/**
 * An executable that speaks the adapter protocol, which carries answers and times but no counts.
 */
public final class ExternalSide implements Side {
  /** What tables and baselines call it. */
  public static final String SOLVER = "external";

  private final String command;
  private final Peer peer;
  private final Workload workload;
  private final Duration limit;
  private final Map<Benchmark, Outcome> outcomes = new LinkedHashMap<>();

  /**
   * Asks it to describe itself.
   *
   * @param role "old" or "new", which keeps two sides with one command in processes of their own
   * @param command a file, or words between spaces, in quotes if they hold one
   */
  public ExternalSide(String role, String command, Workload workload) {
    this.command = command;
    this.workload = workload;
    this.limit = Duration.ofNanos((long) (1e9 * Math.min(workload.suite().timeLimit(), 1e8)));
    var adapter = new External(role, words(command), Path.of(""));
    this.peer = (Peer) Catalogue.of(List.of(), List.of(adapter)).named(role);
  }

  private static List<String> words(String command) {
    return new File(command).isFile()
        ? List.of(command)
        : new StringTokenizer(command)
            .setQuoteMatcher(StringMatcherFactory.INSTANCE.quoteMatcher())
            .getTokenList();
  }

  @Override
  public String label() {
    return command;
  }

  @Override
  public Map<Benchmark, Outcome> count() {
    if (outcomes.isEmpty()) {
      int timeouts = 0;
      for (Recipe problem : workload.suite().problems()) {
        if (problem.isFor(SOLVER)) {
          long start = System.nanoTime();
          Outcome outcome =
              timeouts >= Outcome.MOST_TIMEOUTS ? Outcome.AFTER_TIMEOUT : solve(problem.name());
          if (!outcome.isSolved() && System.nanoTime() - start > limit.toNanos()) {
            timeouts++;
          }
          outcomes.put(new Benchmark(SOLVER, problem.name()), outcome);
        }
      }
      peer.stop();
    }
    return outcomes;
  }

  private Outcome solve(String name) {
    PackedTask task = workload.task(name);
    Problem problem = task.problem();
    Optional<String> refusal =
        peer.understands(problem) ? peer.refusal(problem) : Optional.of(Outcome.NOT_UNDERSTOOD);
    if (refusal.isPresent()) {
      return Outcome.refused("refused: " + refusal.get());
    }
    try (PeerSession session = peer.open(problem, task.lambda1())) {
      PeerResult result = session.solveOnce(OptionalDouble.empty(), limit);
      return result.ok()
          ? workload.score(name, result.path(), Map.of())
          : Outcome.failed(result.status(), result.message());
    }
  }

  @Override
  public Map<Benchmark, Outcome> check() {
    return Map.of();
  }

  @Override
  public SliceTimer start(Set<String> problems, int core) {
    return new SlicePeer(peer, workload.tasks(), limit, core);
  }
}

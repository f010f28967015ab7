package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.run.Kinds;
import sparsebench.harness.internal.run.Plan;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** {@code list}. */
@Command(name = "list", description = "Lists experiments, solvers and the peers installed.")
final class ListCommand implements Callable<Integer> {
  private static final String LINE = "  %-16s %s%n";

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "EXPERIMENT",
      arity = "0..1",
      description = "Print this experiment's file instead, to copy and change.")
  private @Nullable String experiment;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (experiment != null) {
      out.print(Plan.file(experiment).text());
      return 0;
    }
    out.println("Experiments ('run' alone does those marked *; 'list NAME' prints one's file)");
    for (Kind kind : Kinds.ALL) {
      String name = kind.name() + (Kinds.PAPER.contains(kind) ? " *" : "");
      out.printf(LINE, name, ExperimentFile.builtIn(kind.name()).description());
    }
    out.printf("%nSolvers (kernel: %s)%n", Solvers.kernel());
    for (Solver solver : Catalogue.builtInSolvers().toList()) {
      out.printf(LINE, solver.name(), solver.isExact() ? "exact" : "stops at a tolerance");
    }
    out.printf("%nPeers%n");
    for (PeerStatus peer : Catalogue.of(List.of(), List.of()).peers()) {
      Stream<String> facts = Stream.of(peer.version(), peer.blas(), peer.build());
      String state =
          peer.installed()
              ? "installed: "
                  + facts.filter(fact -> !fact.isEmpty()).collect(Collectors.joining("; "))
              : "missing: needs " + peer.needs();
      out.printf(LINE, peer.name(), state);
    }
    return 0;
  }
}

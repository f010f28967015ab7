package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;

/** A study of adapters whose answers and times are known beforehand: see {@code counter.sh}. */
record CounterStudy(Path folder) {
  /** Scaled, x is (1, -1, 1, -1)/2 and λmax is 4, so at half of that the optimum is β = 2. */
  static final String FILE =
      """
      kind = "study"
      solvers = ["mine", "rival"]
      lambda1 = "single"
      lambda1_fraction = 0.5
      rows = [{ name = "four", data = "four.csv", response = "y" }]
      external.mine = ["sh", "mine.sh", "8"]
      external.rival = ["sh", "rival.sh", "16"]
      """;

  static CounterStudy in(Path folder) throws IOException {
    for (String name : List.of("mine.sh", "rival.sh")) {
      Files.copy(Path.of("src/test/resources/peer/counter.sh"), folder.resolve(name));
    }
    CounterStudy study = new CounterStudy(folder);
    study.write("four.csv", "y,x\n2,1\n-2,-1\n2,1\n-2,-1\n");
    study.write("pace", "0.001\n");
    return study;
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  void edit(String script) throws IOException {
    write(script, Files.readString(folder.resolve(script)) + "# edited\n");
  }

  Path out() {
    return folder.resolve("out");
  }

  Invocation run(String experiment, String flags) throws IOException {
    return Invocation.of("run", write("study.toml", experiment), "--out", out(), flags);
  }

  /** Runs it, and returns what it said on the way. */
  String pass(String experiment, String flags) throws IOException {
    Invocation run = run(experiment, flags);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return run.err();
  }

  /** The trials that were run. */
  List<TrialResult> results(String solver) throws IOException {
    return StoredRun.open(out()).results().stream()
        .filter(trial -> trial.solver().equals(solver) && trial.status() != TrialStatus.NOT_NEEDED)
        .toList();
  }

  /** The time of one iteration, in each of the solver's trials. */
  List<Float> paces(String solver) throws IOException {
    return results(solver).stream().map(t -> (float) (t.seconds() / t.tolerance())).toList();
  }
}

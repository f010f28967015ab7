package sparsebench.harness.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.cli.Invocation;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.solvers.Solvers;

/** Whole runs, with real JMH forks. */
class RunCommandTest {
  /** x is (1, -1)/√2 once scaled, so λmax = 2√2 and the optimum is J = 2√2·λ − λ²/2. */
  private static final String MISFIT =
      """
      kind = "accuracy-cpu"
      data = "two.csv"
      response = "y"
      plugins = "plugin"
      solvers = "misfit"
      lambda1_count = 2
      lambda1_fraction = 0.5
      time_budget = 0.001
      """;

  @TempDir Path folder;

  private Invocation run(String experiment) throws IOException {
    Misfit.install(folder.resolve("plugin"));
    Files.writeString(folder.resolve("two.csv"), "y,x\n2,1\n-2,-1\n");
    return Invocation.of(
        "run", Files.writeString(folder.resolve("e.toml"), experiment), "--out", out());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<Entry> trials() throws IOException {
    List<Entry> entries = new ArrayList<>();
    StoredRun.open(out()).forEach(entries::add);
    entries.removeIf(Entry::endsProblem);
    return entries;
  }

  @Test
  void eachFailureIsARowAndTheRunGoesOn() throws IOException {
    Invocation run =
        run(MISFIT + "time_limit = 1\ntolerances.misfit = [10, 9, 8, 7, 6, 5, 4, 3, 2]");
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.out()).contains("e: 2 trials ok, 7 failed");
    List<Row> rows = StoredRun.open(out()).results();
    assertThat(String.join(" ", rows.stream().map(row -> row.text("status")).toList()))
        .isEqualTo("ok crashed not-finite short-path not-converged crashed ok timeout skipped");
    assertThat(rows.get(1).text("message")).contains("=broken");
    assertThat(out().resolve(rows.get(5).text("message").replaceFirst(".*see ", "")))
        .content()
        .contains("exit code 7");
    assertThat(rows.get(8).text("message")).contains("looser tolerance 3.0 timed out");
    // Zero has J = 4 at both penalties, where the optimum has 4 and 3.
    assertThat(rows.get(0).number("distance")).isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(rows.get(0).number("excess")).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(ProcessHandle.current().children().map(child -> child.info().commandLine()))
        .noneMatch(command -> command.orElse("").contains("ForkedMain"));
  }

  @Test
  void aSecondSittingDoesOnlyWhatIsMissingOrFailed() throws IOException {
    String experiment = MISFIT + "tolerances.misfit = [11, 10, 9]";
    run(experiment);
    List<Entry> first = trials();
    Path journal = out().resolve("trials/journal.jsonl");
    List<String> lines = Files.readAllLines(journal);
    Files.writeString(
        journal, lines.get(0) + "\n" + lines.get(2) + "\n" + lines.get(1).substring(0, 99));

    Invocation again = run(experiment);
    assertThat(again.err()).contains("1 trials are stored, and 2 are left");
    List<Entry> second = trials();
    assertThat(second)
        .extracting(Entry::trial)
        .isEqualTo(first.stream().map(Entry::trial).toList());
    assertThat(second.get(0).measured().cells()).isEqualTo(first.get(0).measured().cells());
    assertThat(second.get(1).measured().text("jmh"))
        .isNotEqualTo(first.get(1).measured().text("jmh"));
    assertThat(Files.readAllLines(out().resolve("results.csv"))).hasSize(4);

    run(experiment + "\nseed = 2").assertRefused("seed of e: 1, not 2");
    Files.writeString(folder.resolve("plugin/changed"), "new code");
    run(experiment).assertRefused("files_digest of e");
  }

  @Test
  void timesComeFromJmhAndEachPenaltyHasItsOwn() throws IOException {
    Invocation run =
        run(
            """
            kind = "speed-ratio"
            solvers = "quadratic"
            sizes = { n = 6, p = 4 }
            rho = 0.4
            lambda1_count = 3
            lambda2_count = 2
            time_budget = 0.002
            """);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("Report: " + out().resolve("index.html"));
    assertThat(trials()).extracting(t -> t.result().number("lambda2")).containsExactly(10.0, 0.001);
    for (Entry trial : trials()) {
      Row source = trial.measured();
      JsonNode jmh = new ObjectMapper().readTree(out().resolve(source.text("jmh")).toFile()).get(0);
      assertThat(jmh.get("forks").asInt()).isOne();
      JsonNode scores = jmh.at("/primaryMetric/rawData/0");
      List<Double> perSolve = new ArrayList<>();
      for (Object solves : (List<?>) source.cells().get("solves")) {
        double score = scores.get((int) source.number("first") + perSolve.size()).asDouble();
        perSolve.add(score / ((Number) solves).doubleValue());
      }
      perSolve.sort(null);
      double median =
          (perSolve.get(perSolve.size() / 2) + perSolve.get((perSolve.size() - 1) / 2)) / 2;
      assertThat(trial.result().number("seconds")).isCloseTo(median, within(1e-12));
      assertThat(trial.result().text("kernel")).isEqualTo(Solvers.kernel());
      List<?> times = (List<?>) trial.tables().get(0).row().cells().get("seconds");
      assertThat(times)
          .hasSize(3)
          .isSortedAccordingTo((a, b) -> Double.compare((double) a, (double) b));
    }
    assertThat(Files.readAllLines(out().resolve("tables/path-times.csv"))).hasSize(1 + 2 * 3);
  }

  @Test
  void aSecondBenchmarkOnTheMachineIsRefused() throws IOException {
    try (JmhLock unused = JmhLock.acquire()) {
      Invocation run = run(MISFIT);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("another JMH benchmark is running");
    }
  }
}

package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.run.Misfit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TableRow.PathTimes;
import sparsebench.reports.internal.results.TrialResult;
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

  static final String SPEED_RATIO =
      """
      kind = "speed-ratio"
      solvers = "quadratic"
      sizes = { n = 6, p = 4 }
      rho = 0.4
      lambda1_count = 3
      lambda2_count = 2
      time_budget = 0.002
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
    List<TrialResult> rows = StoredRun.open(out()).results();
    assertThat(String.join(" ", rows.stream().map(row -> row.status().toString()).toList()))
        .isEqualTo("ok crashed not-finite short-path not-converged crashed ok timeout skipped");
    assertThat(rows.get(1).message()).contains("=broken");
    assertThat(out().resolve(rows.get(5).message().replaceFirst(".*see ", "")))
        .content()
        .contains("exit code 7");
    assertThat(rows.get(8).message()).contains("looser tolerance 3.0 timed out");
    // Zero has J = 4 at both penalties, where the optimum has 4 and 3.
    assertThat(rows.get(0).distance()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(rows.get(0).excess()).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(ProcessHandle.current().children().map(child -> child.info().commandLine()))
        .noneMatch(command -> command.orElse("").contains("ForkedMain"));
  }

  @Test
  void resumingDoesOnlyWhatIsMissingOrFailed() throws IOException {
    String experiment = MISFIT + "tolerances.misfit = [11, 10, 9]";
    run(experiment);
    List<Entry> first = trials();
    Path journal = out().resolve("trials/journal.jsonl");
    List<String> lines = Files.readAllLines(journal);
    Files.writeString(
        journal, lines.get(0) + "\n" + lines.get(2) + "\n" + lines.get(1).substring(0, 99));
    Files.delete(out().resolve("results.csv"));

    Invocation again = run(experiment);
    assertThat(again.err()).contains("1 trials are stored, and 2 are left");
    List<Entry> second = trials();
    assertThat(second)
        .extracting(Entry::trial)
        .isEqualTo(first.stream().map(Entry::trial).toList());
    assertThat(second.get(0).measured()).isEqualTo(first.get(0).measured());
    assertThat(second.get(1).measured().jmh()).isNotEqualTo(first.get(1).measured().jmh());
    assertThat(Files.readAllLines(out().resolve("results.csv"))).hasSize(4);

    run(experiment + "\nseed = 2").assertRefused("seed of e: 1, not 2");
    Files.writeString(folder.resolve("plugin/changed"), "new code");
    run(experiment).assertRefused("files_digest of e");
  }

  @Test
  void aTimeoutIsRetriedOnlyWhenAskedAndTheLimitMayRise() throws IOException {
    String experiment = MISFIT + "time_limit = 0.2\ntolerances.misfit = 1";
    assertThat(run(experiment).out()).contains("0 trials ok, 1 failed");

    Invocation again = run(experiment.replace("0.2", "30"));
    assertThat(again.err()).contains("Nothing is left", "not retrying 1 trial that timed out");
    assertThat(again.status()).isEqualTo(1);

    Invocation retried =
        Invocation.of("run", folder.resolve("e.toml"), "--retry-all --time-limit 60 --out", out());
    assertThat(retried.out()).contains("e: 1 trials ok\n");
    Manifest manifest = Manifest.read(out());
    assertThat(manifest.environment()).containsEntry("Time limits of e", "0.2 s | 60.0 s");
    assertThat(manifest.experiments().get(0).settings().path("time_limit").asDouble())
        .isEqualTo(0.2);
  }

  @Test
  void timesComeFromJmhAndEachPenaltyHasItsOwn() throws IOException {
    Invocation run = run(SPEED_RATIO);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("Report: " + out().resolve("index.html"));
    assertThat(StoredRun.open(out()).results())
        .extracting(TrialResult::lambda2)
        .containsExactly(10.0, 0.001);
    for (Entry trial : trials()) {
      Measurement source = trial.measured();
      TrialResult result = (TrialResult) trial.result();
      JsonNode jmh = new ObjectMapper().readTree(out().resolve(source.jmh()).toFile()).get(0);
      assertThat(jmh.get("forks").asInt()).isOne();
      JsonNode scores = jmh.at("/primaryMetric/rawData/0");
      List<Double> perSolve = new ArrayList<>();
      for (long solves : source.solves()) {
        double score = scores.get(source.first() + perSolve.size()).asDouble();
        perSolve.add(score / solves);
      }
      assertThat(source.seconds()).isEqualTo(perSolve);
      perSolve.sort(null);
      double median =
          (perSolve.get(perSolve.size() / 2) + perSolve.get((perSolve.size() - 1) / 2)) / 2;
      assertThat(result.seconds()).isCloseTo(median, within(1e-12));
      assertThat(result.effort().kernel()).isEqualTo(Solvers.kernel());
      assertThat(((PathTimes) trial.tables().get(0)).seconds()).hasSize(3).isSorted();
    }
    assertThat(Files.readAllLines(out().resolve("tables/path-times.csv"))).hasSize(1 + 2 * 3);
  }

  @Test
  void aShardEndsEachProblemBeforeTheNextAndStillSharesItsForks() throws IOException {
    String experiment =
        """
        kind = "accuracy-cpu"
        solvers = ["quadratic", "lars"]
        sizes = { n = 8, p = 6 }
        rho = 0.1
        replicates = 3
        time_budget = 0.001
        """;
    Path file = Files.writeString(folder.resolve("e.toml"), experiment);
    assertThat(Invocation.of("run", file, "--shard 1/1 --out", out()).status()).isZero();
    assertThat(trials().stream().map(trial -> trial.measured().jmh()).distinct())
        .hasSize(2)
        .allMatch(json -> Files.exists(out().resolve(json)));

    // Cut after the first trial of the second problem, and go on elsewhere.
    Path journal = out().resolve("trials/journal.jsonl");
    Files.write(
        journal,
        Files.readAllLines(journal).subList(0, 4).stream()
            .map(line -> line.replace("\"machine\":\"", "\"machine\":\"other "))
            .toList());
    Files.delete(out().resolve("results.csv"));
    Invocation moved = Invocation.of("run", file, "--shard 1/1 --out", out());

    assertThat(moved.err()).contains("1 trial from another machine will be timed again");
    assertThat(trials())
        .extracting(trial -> trial.machine().startsWith("other "))
        .containsExactly(true, true, false, false, false, false);
  }

  @Test
  void aRunEndsInVerdictsThatItsFilesAloneRepeat() throws IOException {
    Path bounds =
        Files.writeString(
            folder.resolve("bounds.toml"),
            """
            kind = "convergence"
            n = 20
            p = 30
            s = 4
            rho = 0.4
            lambda2 = 1
            lambda1_fractions = [0.8, 0.4, 0.1]
            replicates = 5
            """);
    Path errors =
        Files.writeString(
            folder.resolve("errors.toml"),
            """
            kind = "support"
            solvers = ["quadratic", "coordinate-full"]
            n = 20
            p = 40
            s = 10
            rho = 0.8
            lambda1_count = 9
            lambda1_fraction = 0.001
            thresh = [1e-1, 1e-4, 1e-9]
            replicates = 5
            timed_replicates = 0
            """);
    Invocation run = Invocation.of("run", bounds, errors, "--out", out());

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("Fenchel's gap is tighter early: holds as a theorem;")
        .containsPattern("support recovery: holds.* [0-9.]+ \\(.*\\) at n/p = 0.5");

    Files.delete(out().resolve("trials/journal.jsonl"));
    assertThat(Invocation.of("report", out()).out()).isEqualTo(run.out());

    Path table = out().resolve("tables/support.csv");
    Files.writeString(table, Files.readString(table).replace("support_error", "support_rate"));
    assertThat(Invocation.of("report", out()).err())
        .endsWith("support.csv is damaged: line 2 has no support_error\n");
  }

  @Test
  void aSecondBenchmarkOnTheMachineIsRefused() throws IOException {
    try (JmhLock unused = JmhLock.acquire()) {
      Invocation run = run(MISFIT);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("another JMH benchmark is running");
    }
  }

  /** Its empty call would be timed beside the other benchmark, and stored for good. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRefusedRunTimesNoPeer() throws IOException {
    Files.copy(Path.of("src/test/resources/peer/laggard.sh"), folder.resolve("laggard.sh"));
    String peer = "external.peer = ['sh', 'laggard.sh', 'never', '2']\n";
    try (JmhLock unused = JmhLock.acquire()) {
      Invocation run = run(MISFIT.replace("misfit", "peer") + peer);
      assertThat(run.err()).contains("another JMH benchmark is running");
      assertThat(out()).doesNotExist();
    }
  }

  @Test
  void aCutSweepEndsWithItsFirstStepPastTheEdge() throws IOException {
    Invocation run = run(MISFIT + "stop_seconds = 1e-12\ntolerances.misfit = [11, 10, 9]");
    assertThat(run.out()).contains("1 trials ok, 2 not needed", "Each sweep ends");
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void aCutSparesOnlyTheDefaultThatAVerdictNeeds() throws IOException {
    Files.writeString(folder.resolve("square.csv"), "y,a,b\n2,1,3\n-2,-1,0\n");
    Files.copy(Path.of("src/test/resources/peer/unruly.sh"), folder.resolve("unruly.sh"));
    run(
        """
        kind = "accuracy-cpu"
        data = "square.csv"
        response = "y"
        solvers = ["coordinate-full", "peer"]
        lambda1_count = 2
        lambda1_fraction = 0.5
        time_budget = 0.001
        stop_seconds = 1e-12
        external.peer = ["env", "THRESHOLD=1e-3", "sh", "unruly.sh", "pids"]
        """);
    assertThat(StoredRun.open(out()).results())
        .filteredOn(row -> !row.label().isEmpty())
        .extracting(row -> row.solver() + " " + row.label() + " " + row.status())
        .containsExactlyInAnyOrder("coordinate-full rough ok", "peer default not-needed");
  }

  @Test
  void packedTimesAddUpToThePaths() throws IOException {
    assertThat(run(SPEED_RATIO + "path_times = \"packed\"").status()).isZero();
    assertThat(out().resolve("tables/path-times.csv")).doesNotExist();
    assertThat(out().resolve("tables/path-steps.csv")).content().hasLineCount(3);
    assertThat(trials())
        .hasSize(2)
        .allSatisfy(
            entry -> {
              PathTimes times = PathTimes.in(entry.tables().get(0)).orElseThrow();
              assertThat(times.lambda1Fraction()).containsExactly(1, 0.1f, 0.01f);
              assertThat((double) times.seconds()[2])
                  .isPositive()
                  .isLessThan(1.01 * Collections.max(entry.measured().seconds()));
            });
  }

  @Test
  void jobsNeedACoreEachAndAWholeRun() throws IOException {
    Invocation.of("run --jobs 100000").assertRefused("--jobs must be from 1 to ");
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Invocation.of("run --jobs 2 --shard 1/2").assertRefused("none of --shard");
    Files.writeString(
        Files.createDirectories(out().resolve("jobs/2")).resolve("notes.txt"), "mine");
    Invocation.of("run geometry --jobs 2 --out", out())
        .assertRefused("has files that are no job's");
  }
}

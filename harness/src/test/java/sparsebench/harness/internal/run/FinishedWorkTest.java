package sparsebench.harness.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.RunIdentity;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.store.Trials;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.Result;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

/** What resuming does, given what is stored. Problems are 1 to 3, and solvers q and l. */
class FinishedWorkTest {
  private static final Map<String, String> SOLVERS = Map.of("q", "quadratic", "l", "lars");

  @TempDir Path folder;
  private Plan plan;

  @BeforeEach
  void planThreeProblems() {
    String text =
        """
        kind = "race"
        solvers = ["quadratic", "lars"]
        sizes = { n = 8, p = 6 }
        rho = 0.1
        replicates = 3
        """;
    plan = Plan.of(new ExperimentFile("e.toml", "e", folder, text), Plans.overrides("quick"));
  }

  private Manifest manifest(String host) {
    var experiment = new Manifest.Experiment("e", "race", "", 3, 6, Codec.JSON.createObjectNode());
    return new Manifest(
        1,
        "id",
        "run",
        "quick",
        1,
        "",
        "1/1",
        Map.of(),
        Map.of("host", host),
        List.of(),
        List.of(experiment));
  }

  /** A word such as {@code 1q} is a good trial, {@code 1q=timeout} another, {@code 1.} an end. */
  private void store(String host, String words) throws IOException {
    try (RunFolder run =
        RunFolder.open(folder, manifest(host), RunFolder.Match.SAME_RUN_ON_ANY_MACHINE)) {
      for (String word : words.isEmpty() ? new String[0] : words.split(" ", -1)) {
        String problem = plan.units().get(word.charAt(0) - '1').problem();
        String solver = SOLVERS.get(word.substring(1, 2));
        String status = word.length() > 2 ? word.substring(3) : "ok";
        Result result =
            solver == null
                ? new UnitResult(Ending.valueOf(status.toUpperCase(Locale.ROOT)), "")
                : Trials.with(
                    Map.of(
                        "status",
                        status,
                        "seconds",
                        status.equals("ok") ? 1 : "",
                        "solver",
                        solver,
                        "problem",
                        problem,
                        "message",
                        host));
        String id = solver == null ? "" : Trial.atDefaults(solver).id();
        run.append(new Entry("e", problem, id, result, Measurement.NONE, List.of()));
      }
    }
  }

  private String left(String host, boolean retryAll) throws IOException {
    var finished =
        new FinishedWork(StoredRun.open(folder), RunIdentity.machine(manifest(host)), retryAll);
    StringBuilder words = new StringBuilder();
    for (Plan part : finished.remainder(List.of(plan))) {
      for (Unit unit : part.units()) {
        words.append(' ').append(unit.replicate());
        unit.trials().forEach(trial -> words.append(trial.solver().charAt(0)));
      }
    }
    return words.toString().strip();
  }

  @ParameterizedTest
  @CsvSource({
    // Stored on A; left on A; left on A with --retry-all; left on B; left on B with --retry-all.
    "'', 1ql 2ql 3ql, 1ql 2ql 3ql, 1ql 2ql 3ql, 1ql 2ql 3ql",
    "1q 1l 1. 2q 2l 2. 3q 3l 3., '', '', '', ''",
    "1q 1l 1. 2q, 2l 3ql, 2l 3ql, 2ql 3ql, 2ql 3ql",
    "1q 1l 2q 2l 3q 3l 1., 2 3, 2 3, 2 3, 2 3",
    "1q 1l=timeout 1. 2q 2l 2., 3ql, 3ql 1l, 3ql, 3ql 1ql",
    "1q 1l=skipped 1. 2q 2l=crashed 2., 3ql 2l, 3ql 1l 2l, 3ql, 3ql 1ql 2ql",
    "1q 1l 1. 2q 2l 2. 3q=timeout, 3l, 3l 3q, 3l, 3l 3q",
    "1q 1l 1. 2q 2l 2. 3q 3l=crashed, 3 3l, 3 3l, 3q 3l, 3q 3l",
    "1q 1l 1.=failed 2q 2l 2., 3ql 1, 3ql 1, 3ql 1, 3ql 1",
    "2q 2l=timeout 2. 3q 3l 3. 1q 1l=timeout 1., '', 2l 1l, '', 2ql 1ql"
  })
  void untriedWorkComesFirstAndOnlyCutProblemsAreRepeated(
      String stored, String same, String sameAll, String other, String otherAll)
      throws IOException {
    store("A", stored);

    assertThat(List.of(left("A", false), left("A", true), left("B", false), left("B", true)))
        .containsExactly(same, sameAll, other, otherAll);
  }

  @Test
  void aProblemThatIsHalfRepeatedShowsOnlyTheNewMachinesTimes() throws IOException {
    store("A", "1q 1l 1. 2q 2l=timeout 2. 3q");
    store("B", "3l 2l");

    assertThat(StoredRun.open(folder).results())
        .extracting(
            trial ->
                trial.problem().replaceAll(".*r", "") + trial.solver().charAt(0) + trial.message())
        .containsExactly("1qA", "1lA", "3lB", "2lB");
    assertThat(left("B", false)).isEqualTo("2q 3q");
    assertThat(left("A", false)).isEqualTo("2ql 3ql");
  }
}

package sparsebench.harness.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.cli.Invocation;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;

class LogisticExperimentsTest {
  private static final String ON_DATA = "solvers = 'quadratic'\ndata = 'd.csv'\nresponse = 'y'\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("e.toml"), text);
  }

  private Plan plan(String text) throws IOException {
    return Plan.all(List.of(file(text).toString()), Plans.overrides("quick")).get(0);
  }

  private void writeData(String labels) throws IOException {
    Files.writeString(
        folder.resolve("d.csv"),
        "y,a,b\n%s,2,0\n%s,1,4\n%s,6,1\n%s,3,3\n".formatted((Object[]) labels.split(" ")));
  }

  private static Problem problem(Unit unit) {
    return unit.prepare().apply(Optional.empty()).task().orElseThrow().problem();
  }

  @ParameterizedTest
  @CsvSource({"spam ham ham spam, 2", "1 -1 -1 1, 8", "1 0 0 1, 8"})
  void aFieldRunsTheRowsThatTheResponseSuits(String labels, int rows) throws IOException {
    writeData(labels);
    List<Unit> units = plan(ON_DATA + Invocation.of("list field").out()).units();
    assertThat(units).filteredOn(unit -> unit.replicate() == 1).hasSize(rows);
    Problem last = problem(units.get(rows - 1));
    assertThat(last.loss()).isEqualTo(Loss.LOGISTIC);
    assertThat(last.response()).containsExactly(1, 0, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kind = 'classification'", "kind = 'race'\nloss = 'logistic'"})
  void aFileMustHaveTwoClasses(String kind) throws IOException {
    writeData("no yes yes no");
    assertThat(problem(plan(ON_DATA + kind).units().get(0)).response()).containsExactly(0, 1, 1, 0);
    writeData("1 2 3 1");
    Invocation.of("run", file(ON_DATA + kind), "--dry-run").assertRefused("needs two classes");
  }

  /** Neither rival has said that it takes this loss, as none from the first release can. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRunLeavesOutSolversThatKnowOnlyLeastSquares() throws IOException {
    Misfit.install(folder.resolve("plugin"));
    Files.copy(Path.of("src/test/resources/peer/laggard.sh"), folder.resolve("laggard.sh"));
    Path file =
        file(
            """
            kind = "classification"
            solvers = ["quadratic", "misfit", "old"]
            plugins = "plugin"
            external.old = ["sh", "laggard.sh", "never", "2"]
            sizes = { n = 30, p = 8 }
            rho = 0.4
            lambda1_count = 5
            time_budget = 0.001
            """);
    Path out = folder.resolve("out");
    Invocation run = Invocation.of("run", file, "--out", out);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("The logistic loss is not taken by misfit, old.");
    assertThat(StoredRun.open(out).results())
        .singleElement()
        .matches(trial -> trial.ok() && trial.logistic() && trial.gap() < 1e-10);
    assertThat(out.resolve("index.html")).content().contains("with the logistic loss");
  }
}

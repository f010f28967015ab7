package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.run.Misfit;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;

@DisabledOnOs(OS.WINDOWS)
class FieldRunTest {
  /**
   * The path hardly leaves λmax, so the zeros that these solvers answer are accurate. One has the
   * name of a solver of ours, and is a peer all the same.
   */
  private static final String FIELD =
      """
      kind = "field"
      solvers = ["slow", "coordinate-full", "misfit", "quadratic"]
      plugins = "plugin"
      external.slow = ["sh", "laggard.sh", "solving", "2"]
      external.coordinate-full = ["sh", "laggard.sh", "never", "2"]
      tolerances.misfit = [20, 10]
      time_budget = 0.001

      [[rows]]
      name = "tiny"
      title = "<b>Tiny</b>"
      sizes = { n = 5, p = 3 }
      rho = 0.2
      lambda1_count = 2
      lambda1_fraction = 0.999999
      """;

  @Test
  void beingFarBehindIsAnOutcomeAndNotAFailure(@TempDir Path folder) throws IOException {
    Misfit.install(folder.resolve("plugin"));
    Files.copy(Path.of("src/test/resources/peer/laggard.sh"), folder.resolve("laggard.sh"));
    Path file = Files.writeString(folder.resolve("e.toml"), FIELD);
    Path out = folder.resolve("out");

    Invocation run = Invocation.of("run", file, "--out", out);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out())
        .contains("e: 4 trials ok, 1 far behind, 1 not needed")
        .containsPattern("tiny +coordinate-full .* 5 x 3");
    assertThat(out.resolve("tables/leads.csv")).content().contains(",tiny,1,1e-6,coordinate-full,");
    assertThat(StoredRun.open(out).results())
        .filteredOn(trial -> trial.firstCallSeconds() > 0)
        .extracting(TrialResult::solver)
        .contains("quadratic", "coordinate-full");
    assertThat(StoredRun.open(out).results().stream().map(t -> t.solver() + " " + t.status()))
        .startsWith("quadratic ok", "slow behind")
        .endsWith("misfit ok", "misfit ok", "misfit not-needed");
    assertThat(out.resolve("figures/e.png")).exists();
    assertThat(out.resolve("index.html"))
        .content()
        .contains("&lt;b&gt;Tiny", "5 timed trials", "costs with nothing to solve")
        .doesNotContain("<b>Tiny", "failed.");

    Invocation again = Invocation.of("run", file, "--out", out);
    assertThat(again.status()).isZero();
    assertThat(again.err()).contains("Nothing is left to run").doesNotContain("not retrying");
  }
}

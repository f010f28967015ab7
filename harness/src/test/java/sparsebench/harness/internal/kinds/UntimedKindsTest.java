package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.run.Plans;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.Outline;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;
import sparsebench.reports.internal.table.Table;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.Standardization;

class UntimedKindsTest {
  private static final String JAVA_ONLY = "solvers = ['quadratic', 'coordinate']\n";
  private static final String QTL = JAVA_ONLY + "lambda1_count = 12\nlambda1_fraction = 0.02\n";
  private static final String SUPPORT =
      JAVA_ONLY + "n = [15, 400]\np = 10\nrho = 0.5\nlambda1_count = 9\nlambda1_fraction = 1e-4\n";

  @TempDir Path folder;

  private List<Unit> plan(Kind kind, String keys) {
    String text = "kind = '" + kind.name() + "'\n" + keys;
    return plan(kind, new ExperimentFile("test.toml", "test", folder, text), "quick");
  }

  private static List<Unit> plan(Kind kind, ExperimentFile file, String scale) {
    Experiment experiment = new Experiment(file, Plans.overrides(scale), List.of(kind));
    List<Unit> units = kind.plan(experiment);
    experiment.refuseUnknownKeys();
    return units;
  }

  private static <T extends TableRow> Table<T> rows(Unit unit, Class<T> type) {
    List<TableRow> all = unit.prepare().apply(Optional.empty()).finish(List.of());
    return new Table<>(all.stream().filter(type::isInstance).map(type::cast).toList());
  }

  @Test
  void paperScaleIsAsInThePaper() throws IOException {
    assertThat(plan(new Qtl(), ExperimentFile.builtIn("qtl"), "paper"))
        .allMatch(unit -> unit.shape().n() == 261 && unit.shape().p() == 29_849)
        .isNotEmpty();
    assertThat(plan(new Convergence(), ExperimentFile.builtIn("convergence"), "paper"))
        .allMatch(unit -> unit.shape().n() == 50 && unit.shape().p() == 200)
        .isNotEmpty();
    assertThat(plan(new Support(), ExperimentFile.builtIn("support"), "paper"))
        .hasSize(300)
        .allMatch(unit -> unit.trials().size() >= 4);
  }

  @Test
  void theLinearModelMayBeGivenByRatios() {
    String support =
        SUPPORT.replace("n = [15, 400]", "p_over_n = [2, 0.5]")
            + "thresh = [1e-2, 1e-4, 1e-6]\nreplicates = 1\n";
    assertThat(plan(new Support(), support + "s_over_p = 0.3"))
        .extracting(Unit::setting)
        .containsExactly("p10-n5-s3-rho0.5", "p10-n20-s3-rho0.5");
    assertThatThrownBy(() -> plan(new Support(), support + "s_over_p = [0.3, 0.6]"))
        .hasMessageContaining("'s_over_p' takes one value");
    assertThatThrownBy(() -> plan(new Support(), support + "s = 3\nn = 5"))
        .hasMessageContaining("'p_over_n' and 'n' say the same thing");
    String convergence =
        "p = 40\np_over_n = 4\ns_over_p = 0.1\nrho = 0\nlambda2 = 1\nlambda1_fractions = 0.5";
    assertThat(plan(new Convergence(), convergence).get(0).setting()).isEqualTo("p40-n10-s4-rho0");
    assertThat(plan(new Qtl(), QTL + "p = 200\np_over_n = 8").get(0).setting())
        .isEqualTo("simulated-p200-n25");
    assertRefused(new Qtl(), QTL + "p = 200\np_over_n = 100", "makes n less than 3");
    assertRefused(new Qtl(), QTL + "s_over_p = 0.1", "its own causal markers");
  }

  @Test
  void geometryHasThreeFigures() throws IOException {
    Unit plane = plan(new Geometry(), ExperimentFile.builtIn("geometry"), "quick").get(0);
    Table<Outline> rows = rows(plane, Outline.class);
    assertThat(rows.where(Outline::shape, "sublevel").rows()).hasSize(3 + 4 + 4);
    assertThat(rows.where(Outline::panel, "OSCAR").where(Outline::shape, "ball").rows()).hasSize(8);
  }

  @Test
  void qtlChoosesTheLeastErrorAndOnlyTheExactDerivativesVanish() {
    List<Unit> panels = plan(new Qtl(), QTL + "n = 60\np = 200\nreplicates = 2");
    assertThat(rows(panels.get(1), HeldOutError.class).first().folds()).isEqualTo(5);
    Table<HeldOutError> errors = rows(panels.get(0), HeldOutError.class);
    assertThat(errors.rows()).allMatch(row -> row.simulated() && row.folds() == 60);
    var least = errors.rows().stream().min(Comparator.comparing(HeldOutError::mse)).orElseThrow();
    assertThat(errors.where(HeldOutError::chosen).rows()).containsExactly(least);

    Table<SelectedMarker> markers = rows(panels.get(0), SelectedMarker.class);
    assertThat(markers.where(SelectedMarker::role, "exact").rows())
        .isNotEmpty()
        .allMatch(row -> row.simulated() && row.derivative() < 1e-11);
    assertThat(markers.where(SelectedMarker::role, "rough").rows())
        .allMatch(row -> row.solver().equals("coordinate"))
        .anyMatch(row -> row.derivative() > 1e-6);
  }

  @Test
  void qtlFindsTheCausalColumnOfAFile() throws IOException {
    Files.writeString(folder.resolve("panel.csv"), "y,a,b\n1,0,0\n1,0,2\n5,2,0\n5,2,2\n1,0,1\n");
    String data = "data = 'panel.csv'\nresponse = 'y'\nchoose_with = 'rough'\n";
    Unit panel = plan(new Qtl(), QTL + data).get(0);
    assertThat(rows(panel, SelectedMarker.class).rows())
        .noneMatch(SelectedMarker::simulated)
        .extracting(row -> row.solver() + " " + row.marker())
        .containsExactly("quadratic a", "coordinate a");
    assertThat(rows(panel, HeldOutError.class).where(HeldOutError::chosen).rows())
        .extracting(HeldOutError::solver)
        .containsExactly("coordinate");
  }

  @Test
  void qtlMarksAMarkerThatRepeatsAnEarlierOneInEitherCoding() {
    double[] marker = {0, 1, 2, 2, 0, 1, 1};
    double[] swapped = Arrays.stream(marker).map(alleles -> 2 - alleles).toArray();
    double[] neighbour = {0, 1, 2, 2, 0, 1, 2};
    double[][] columns = {marker, neighbour, marker.clone(), swapped};
    Problem scaled =
        new Standardization(columns, new double[] {1, 2, 3, 4, 5, 6, 8}, true, true).problem();
    assertThat(Qtl.copies(scaled, new int[] {0, 1, 2, 3}))
        .containsExactly(false, false, true, true);
    assertThat(Qtl.copies(scaled, new int[] {1, 3})).containsExactly(false, false);
  }

  @Test
  void supportRunsFromTheEmptyModelToLeastSquares() {
    String keys = "s = 4\nthresh = [1e-2, 1e-4, 1e-16]\nreplicates = 2\ntimed_replicates = 1";
    List<Unit> units = plan(new Support(), SUPPORT + keys);
    assertThat(units).extracting(unit -> unit.trials().size()).containsExactly(4, 4, 0, 0);
    assertThat(units.get(0).trials()).contains(Trial.at("coordinate", 0.01).labelled("medium"));
    List<PathErrors> curves = rows(units.get(1), PathErrors.class).rows();
    assertThat(curves)
        .extracting(PathErrors::label)
        .containsExactly("exact", "low", "medium", "high");
    double[] support = curves.get(0).supportError();
    assertThat(support).startsWith(0.4).endsWith(0.6);
    // The signal's variance is 4s(1 − ρ) = 8, so R² = 0.8 leaves 2 to the noise.
    double[] mse = curves.get(0).testMse();
    assertThat(mse[0]).isCloseTo(10, within(0.8));
    assertThat(Arrays.stream(mse).min().orElseThrow()).isCloseTo(2, within(0.2));
    assertThat(curves.get(3).testMse()).containsExactly(mse, within(1e-5));
  }

  @Test
  void mistakesAreRefusedWhenPlanning() throws IOException {
    assertRefused(new Support(), SUPPORT + "s = 11", "'s' must be at most p = 10");
    assertRefused(new Support(), SUPPORT + "s = 1\nthresh = [1e-9, 1e-4, 0.1]", "three falling");
    Files.writeString(folder.resolve("flat.csv"), "y,a\n1,0\n1,1\n1,2\n");
    assertRefused(new Qtl(), QTL + "data = 'flat.csv'\nresponse = 'y'", "not constant");
  }

  private void assertRefused(Kind kind, String keys, String cause) {
    assertThatThrownBy(() -> plan(kind, keys))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(cause);
  }
}

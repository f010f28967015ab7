package sparsebench.harness.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.cli.Invocation;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Shard;

class PlanTest {
  private static final String[] SHELL = {"quadratic", "proximal", "coordinate"};

  private static List<Plan> plans(String scale, String... names) throws IOException {
    return Plan.all(List.of(names), Plans.overrides(scale, SHELL));
  }

  private static List<String> ids(List<Plan> plans) {
    return plans.stream()
        .flatMap(p -> p.units().stream().map(u -> p.experiment().name() + " " + u.problem()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"quick", "paper"})
  void everyBuiltInFilePlansDistinctProblems(String scale) throws IOException {
    List<Plan> plans = plans(scale, Kinds.names(Kinds.ALL).toArray(String[]::new));
    assertThat(plans).hasSameSizeAs(Kinds.ALL);
    assertThat(ids(plans).stream().distinct().count()).isEqualTo(ids(plans).size());
  }

  /** As a dense table this would take 8 TB. */
  @Test
  void aSparseRowIsPlannedByItsNonZerosWithOurSolversAtTheirGivenTolerances(@TempDir Path folder)
      throws IOException {
    String size = "sizes = { n = 1_000_000, p = 1_000_000 }, density = 1e-6";
    String text =
        """
        kind = "field"
        tolerances.coordinate = [0.1, 0.01]
        rows = [{ name = "any", %s }]
        """
            .formatted(size);
    Plan plan = plans("quick", Files.writeString(folder.resolve("a.toml"), text).toString()).get(0);
    assertThat(plan.units()).hasSize(1);
    assertThat(plan.units().get(0).shape().bytes()).isEqualTo(16e6);
    assertThat(plan.units().get(0).trials().stream().map(Trial::id))
        .containsExactly(
            "quadratic/default/", "proximal/default/", "coordinate//0.1", "coordinate//0.01");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mean", "none"})
  void aSparseRowStaysSparseAndIsCentredUnlessToldNotTo(String centring, @TempDir Path folder)
      throws IOException {
    String text =
        """
        kind = "field"
        rows = [{ name = "a", sizes = { n = 20, p = 30 }, density = 0.2, centring = "%s" }]
        """
            .formatted(centring);
    Plan plan = plans("quick", Files.writeString(folder.resolve("a.toml"), text).toString()).get(0);
    var problem =
        plan.units().get(0).prepare().apply(Optional.empty()).task().orElseThrow().problem();
    assertThat(problem.sparseColumns().orElseThrow().values()).hasSize(120);
    assertThat(Math.abs(Arrays.stream(problem.columns()[0]).sum()) < 1e-12)
        .isEqualTo(centring.equals("mean"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anAdapterThatKnowsOnlyDenseXIsLeftOutWhereThatDoesNotFit(@TempDir Path folder)
      throws IOException {
    String text =
        """
        kind = "field"
        solvers = ["quadratic", "old"]
        external.old = ["sh", "-c", "echo @sparsebench protocol 1; echo @sparsebench done"]
        rows = [
          { name = "small", sizes = { n = 20, p = 30 }, density = 0.2 },
          { name = "huge", sizes = { n = 1_000_000, p = 1_000_000 }, density = 1e-6 },
        ]
        """;
    String file = Files.writeString(folder.resolve("a.toml"), text).toString();
    Plan plan = Plan.all(List.of(file), Plans.overrides("quick")).get(0);
    assertThat(plan.units().stream().map(unit -> unit.trials().size())).containsExactly(2, 1);
    assertThat(plan.experiment().leftOut().toString()).contains("old takes only a dense X");
  }

  @Test
  void paperScaleIsAsInThePaper() throws IOException {
    List<Plan> plans = plans("paper", "accuracy-cpu", "speed-ratio");
    assertThat(plans.get(0).units()).hasSize(9 * 50);
    assertThat(plans.get(0).units().stream().map(Unit::shape))
        .contains(Shape.simulated(40, 100, 10, 0.1), Shape.simulated(400, 10_000, 100, 0.8));
    assertThat(plans.get(1).trials()).isEqualTo(27 * 50 * 100 * 3);
  }

  @Test
  void aCopyOfABuiltInFilePlansTheSame(@TempDir Path folder) throws IOException {
    Path copy = Files.writeString(folder.resolve("race.toml"), Invocation.of("list race").out());
    assertThat(ids(plans("quick", copy.toString())))
        .hasSize(9)
        .isEqualTo(ids(plans("quick", "race")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9, 40})
  void shardsShareOutWholeProblemsEvenly(int count) throws IOException {
    List<Plan> whole = plans("quick", "accuracy-cpu", "race");
    int problems = ids(whole).size();
    List<String> dealt = new ArrayList<>();
    int trials = 0;
    for (int index = 1; index <= count; index++) {
      List<Plan> part = Plan.shard(whole, new Shard(index, count));
      assertThat(ids(part).size()).isBetween(problems / count, problems / count + 1);
      dealt.addAll(ids(part));
      trials += part.stream().mapToInt(Plan::trials).sum();
    }
    assertThat(dealt).containsExactlyInAnyOrderElementsOf(ids(whole));
    assertThat(trials).isEqualTo(whole.stream().mapToInt(Plan::trials).sum());
  }

  @Test
  void aDryRunCountsTrialsAndWritesNothing(@TempDir Path folder) {
    Path out = folder.resolve("out");
    var dry =
        Invocation.of("run race --solvers quadratic,lars --replicates 2 --dry-run --out", out);
    assertThat(dry.out()).containsPattern("In all: 36 trials on 18 problems, about \\d+");
    assertThat(out).doesNotExist();
  }

  @Test
  void theRecordedCommandIsSafeInAShellAndHasNoFolder() {
    assertThat(Provenance.command(List.of("run", "it's $x.toml", "--out", "a", "--shard=1/2")))
        .isEqualTo("scripts/sparsebench run 'it'\\''s $x.toml' --shard 1/2");
  }

  @Test
  void thePaperScaleKeepsToTheFiguresSolversUnlessOthersAreNamed() throws IOException {
    Plan maps = Plan.all(List.of("speed-ratio"), Plans.overrides("paper")).get(0);
    assertThat(
            maps.units().stream()
                .filter(
                    unit ->
                        unit.trials().stream()
                            .anyMatch(trial -> trial.solver().equals("coordinate")))
                .map(Unit::shape)
                .distinct())
        .hasSize(3)
        .allMatch(shape -> shape.n() == 50 && shape.s() == 30);
    Plan curves = Plan.all(List.of("accuracy-cpu"), Plans.overrides("paper")).get(0);
    assertThat(curves.solvers())
        .contains("quadratic")
        .containsAnyOf("glmnet", "coordinate-full")
        .doesNotContain("proximal", "coordinate", "sklearn-cd");
    assertThat(curves.experiment().leftOut())
        .contains("not in the paper's figure", "Each sweep ends");
    assertThat(plans("paper", "accuracy-cpu").get(0).solvers()).containsExactly(SHELL);
  }

  @Test
  void jobsShowAsOneLineThatEndsWithTheSlowest() {
    ProgressLine one = ProgressLine.parse("[1/10 trials, about 2.5 h left] slow").orElseThrow();
    ProgressLine two = ProgressLine.parse("[5/11 trials, about 40 s left] quick").orElseThrow();
    assertThat(two.beside(one).text()).isEqualTo("[6/21 trials, about 2.5 h left] slow");
  }
}

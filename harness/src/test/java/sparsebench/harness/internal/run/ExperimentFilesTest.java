package sparsebench.harness.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.cli.Invocation;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.solvers.Problem;

class ExperimentFilesTest {
  private static final String BASE =
      """
      kind = "accuracy-cpu"
      solvers = ["quadratic", "coordinate"]
      sizes = [{ n = 10, p = 4 }]
      rho = 0.4
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.toml"), text);
  }

  private Plan plan(String text, String scale) throws IOException {
    return Plan.all(List.of(file(text).toString()), Plans.overrides(scale)).get(0);
  }

  private Task firstTask(String text) throws IOException {
    return plan(text, "quick")
        .units()
        .get(0)
        .prepare()
        .apply(Optional.empty())
        .task()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          replicats = 2               | unknown key 'replicats'; did you mean 'replicates'?
          Seed = 2                    | unknown key 'Seed'; did you mean 'seed'?
          paper.time_limt = 2         | unknown key 'time_limt'; did you mean 'time_limit'?
          tolerances.proximl = 0.1    | [tolerances]: unknown key 'proximl'; did you mean 'proximal'?
          quick.sizes = {n=9,p=9,z=1} | sizes entry 1: unknown key 'z'
          quick.sizes = {n=9,P=9}     | 'p' is missing; did you mean it where the file has 'P'?
          quick.sizes = {n=9,p=3,s=4} | 's' must be at most p = 3, not 4
          quick.sizes = {p_over_n=2}         | 'p_over_n' needs either 'n' or 'p'
          quick.sizes = {n=9,p=9,p_over_n=1} | 'p_over_n' needs either 'n' or 'p'
          quick.sizes = {p=9,p_over_n=[1,0]} | 'p_over_n' must be a positive number, not 0
          quick.sizes = {p=9,p_over_n=7}     | 'p_over_n' has 7.0, which makes n less than 2
          quick.sizes = {n=9,p_over_n=1e300} | which makes p more than 2147483647
          quick.sizes = {n=9,p_over_n=[1,1.01]} | 'sizes' has the same n, p and s twice
          quick.sizes = {n=9,p=9,s_over_p=30}   | 's_over_p' must be a number above 0 and at most 1
          quick.sizes = {n=9,p=9,s_over_p=0.01} | 's_over_p' has 0.01, which makes s less than 1
          quick.sizes = {n=9,p=9,s=1,s_over_p=1} | 's_over_p' and 's' say the same thing
          quick = {penalty='oscar',coupling='1/n'} | 'coupling' must be a number or "1/p"
          quick = {lambda1='single',lambda1_count=2} | 'lambda1_count' is for a path
          quick.kind = "racing"       | 'kind' cannot be 'racing'; did you mean 'race'?
          quick.solvers = "lasr"      | 'solvers' has 'lasr'; did you mean 'lars'?
          quick.rho = [0.1, 1]        | 'rho' must be a number from 0 up to, but not, 1, not 1
          quick.rho = [0.1, 0.10]     | 'rho' has a value twice
          quick.rho = []              | 'rho' is an empty list
          quick = 3                   | 'quick' must be a table
          replicates = 1.5            | 'replicates' must be a whole number of at least 1, not 1.5
          lambda2 = "0.1"             | 'lambda2' must be a number that is 0 or more, not "0.1"
          lambda2 = nan               | 'lambda2' must be a number
          loss = "logit"              | 'loss' cannot be 'logit'; did you mean 'logistic'?
          quick = {loss='logistic',lambda1='knots'} | cannot be 'knots' for this loss
          response_file = "y.txt"     | 'response_file' needs 'data'
          name = "../up"              | 'name' must be
          coupling = 1                | 'coupling' is for the penalty oscar or fused
          penalty = "oscar"           | 'coupling' is missing
          structure = "chain"         | 'structure' has no effect unless 'lambda2' is above 0
          weights = "absent.csv"      | 'weights' names 'absent.csv', which is not found
          correlation = ar1           | line 5: not valid TOML
          rho = 0.5                   | Duplicate key
          quick.sizes = {n=1e6,p=1e6} | raise it with SPARSEBENCH_JAVA_OPTS=-Xmx
          """)
  void aMistakeIsNamedBeforeAnythingIsWritten(String line, String message) throws IOException {
    Path out = folder.resolve("out");
    Invocation.of("run", file(BASE + line), "--out", out).assertRefused(message);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          run acuracy-cpu                      | did you mean 'accuracy-cpu'?
          run absent.toml                      | absent.toml: no such file
          run speed-ratio speed-ratio          | two experiments are called speed-ratio
          run speed-ratio --solvers quadrtic   | did you mean 'quadratic'?
          run speed-ratio --shard 0/2          | I from 1 to N
          run speed-ratio --shard 3/2          | I from 1 to N
          run speed-ratio --replicates 0       | at least 1
          run speed-ratio --response y         | --response needs --data
          run speed-ratio --data some.csv      | speed-ratio does not take --data
          report absent                        | there is no such folder
          """)
  void badUsageIsNamed(String command, String message) {
    Invocation.of(command).assertRefused(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileSavedOnWindowsMeansTheSame(String encoding) throws IOException {
    Object clean = plan(BASE, "quick").experiment().keys().resolved();
    String saved = "\uFEFF# é\r\n" + BASE.replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("mine.toml"), saved, Charset.forName(encoding));
    Plan plan = Plan.all(List.of(file.toString()), Plans.overrides("quick")).get(0);
    assertThat((Object) plan.experiment().keys().resolved()).isEqualTo(clean);
  }

  @Test
  void aScaleOverridesTheTopLevelAndSweepsGoFromLooseToTight() throws IOException {
    String text =
        BASE
            + "replicates = 2\npaper.replicates = 7\nquick.tolerances.proximal = 1\ntolerances.coordinate = [1e-5, 0.1]";
    assertThat(plan(text, "paper").units()).hasSize(7);
    assertThat(plan(text, "quick").units()).hasSize(2);
    assertThat(plan(text, "quick").units().get(0).trials())
        .containsExactly(
            Trial.atDefaults("quadratic"),
            Trial.at("coordinate", 0.1),
            Trial.at("coordinate", 1e-5));
  }

  @Test
  void dataAndPenaltyFilesAreFoundBesideTheExperiment() throws IOException {
    Files.writeString(folder.resolve("d.csv"), "a,out,b\n1,2,0\n2,1,4\n4,6,1\n");
    Files.writeString(folder.resolve("w.csv"), "column,weight\nb,3\na,2\n");
    Task task =
        firstTask(
            BASE
                + """
                data = "d.csv"
                response = "out"
                weights = "w.csv"
                structure = "chain"
                lambda2 = 0.5
                lambda1_count = 3
                """);
    Problem problem = task.problem();
    assertThat(problem.response()).containsExactly(-1, -2, 3);
    assertThat(problem.penalty().weights().orElseThrow()).containsExactly(2, 3);
    assertThat(problem.structure().orElseThrow()).isEqualTo(new double[][] {{1, -1}, {-1, 1}});
    assertThat(problem.lambda2()).isEqualTo(0.5);
    assertThat(task.lambda1()).hasSize(3).startsWith(problem.lambdaMax());
  }

  @Test
  void theResponseMayBeInAFileOfItsOwnAndBeCentredAlone() throws IOException {
    Files.writeString(
        folder.resolve("x.mtx"),
        "%%MatrixMarket matrix coordinate real general\n3 40 3\n1 1 3\n2 1 4\n3 2 2\n");
    Files.writeString(folder.resolve("y.txt"), "2\n1\n6\n");
    Problem problem =
        firstTask(BASE + "data = 'x.mtx'\nresponse_file = 'y.txt'\ncentring = 'response'")
            .problem();
    assertThat(problem.response()).containsExactly(-1, -2, 3);
    assertThat(problem.sparseColumns().orElseThrow().isCentred()).isFalse();
    assertThat(problem.columns()[0]).containsExactly(new double[] {0.6, 0.8, 0}, within(1e-15));
  }

  @Test
  void sizesMayBeGivenAsRatios() throws IOException {
    String sizes =
        "quick.sizes = [{ p = 100, p_over_n = [2, 0.5], s_over_p = [0.1, 0.29] }, { n = 7, p_over_n = 1.5 }]";
    assertThat(plan(BASE + sizes, "quick").units().stream().map(Unit::setting))
        .containsExactly(
            "p100-n50-s10-rho0.4",
            "p100-n50-s29-rho0.4",
            "p100-n200-s10-rho0.4",
            "p100-n200-s29-rho0.4",
            "p11-n7-s2-rho0.4");
  }

  @Test
  void aSinglePenaltyIsAShareOfLambdaMax() throws IOException {
    Task task =
        firstTask(
            BASE
                + "penalty = 'oscar'\ncoupling = '1/p'\nlambda1 = 'single'\nlambda1_fraction = 0.1");
    assertThat(task.problem().penalty().coupling()).isEqualTo(0.25);
    assertThat(task.lambda1()).containsExactly(0.1 * task.problem().lambdaMax());
  }

  @Test
  void aFieldOnADataFileRunsItsDataRows() throws IOException {
    Files.writeString(folder.resolve("d.csv"), "y,a,b\n1,2,0\n2,1,4\n4,6,1\n");
    String field = "solvers = 'quadratic'\n" + Invocation.of("list field").out();
    assertThat(plan(field, "quick").units()).hasSize(9 * 3);
    assertThat(plan("data = 'd.csv'\nresponse = 'y'\n" + field, "quick").units())
        .filteredOn(unit -> unit.replicate() == 1)
        .extracting(Unit::setting)
        .containsExactly("lasso", "elastic-net", "oscar", "cold-10", "cold-100", "cold-1000");
    Invocation.of("run", file(field.replace("\"ridge\"", "\"small\"")))
        .assertRefused("rows entry 4: 'name' is 'small' in an earlier row too");
  }

  @Test
  void groupsDefaultToBlocks() throws IOException {
    Problem problem = firstTask(BASE + "penalty = 'group-linf'\nblock_size = 3").problem();
    assertThat(problem.penalty().groups().orElseThrow()).containsExactly(0, 0, 0, 1);
  }

  @Test
  void aSolverThatRefusesThePenaltyIsLeftOutWithItsReason() throws IOException {
    Plan plan = plan(BASE + "penalty = 'fused'\ncoupling = 1", "quick");
    assertThat(plan.solvers()).containsExactly("quadratic");
    assertThat(plan.experiment().leftOut()).contains("coordinate descent does not converge");
  }
}

package sparsebench.harness.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

class PluginsTest {
  private static final String EXAMPLE = "../scripts/examples/plugin";

  @TempDir private static Path folder;
  private static Path example;

  @BeforeAll
  static void buildTheExample() {
    String classes = folder.resolve("classes").toString();
    String classPath = System.getProperty("java.class.path");
    for (String name : List.of("CyclicDescent", "Ista")) {
      String source = EXAMPLE + "/example/" + name + ".java";
      tool("javac", "-proc:none", "-cp", classPath, "-d", classes, source);
    }
    example = folder.resolve("my solvers.jar");
    tool("jar", "cf", example.toString(), "-C", classes, ".", "-C", EXAMPLE, "META-INF");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cyclic", "ista"})
  void theExamplesSolveTheElasticNet(String name) {
    // (X'X + I) beta = X'y - lambda1 is [[2, 1], [1, 3]] beta = (3, 4), with both signs positive.
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 0}, {1, 1}}, new double[] {4, 1}).withLambda2(1);
    PathPoint point = Plugins.solver(name, List.of(example)).solve(problem, 1).get(0);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.coefficients()).containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void namesWhatIsWrongWithAJar() throws IOException {
    assertRefused(folder.resolve("absent.jar"), "does not exist");
    assertRefused(Files.writeString(folder.resolve("text.jar"), "text"), "is not a jar");
    Path unlisted = folder.resolve("unlisted.jar");
    tool("jar", "cf", unlisted.toString(), "-C", folder.resolve("classes").toString(), ".");
    assertRefused(unlisted, "META-INF/services/sparsebench.solvers.Solver");
    Path classless = folder.resolve("classless.jar");
    tool("jar", "cf", classless.toString(), "-C", EXAMPLE, "META-INF");
    assertRefused(classless, "example.CyclicDescent");
  }

  private static void assertRefused(Path jar, String cause) {
    assertThatThrownBy(() -> Plugins.load(List.of(jar)))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(jar.toString(), cause);
  }
}

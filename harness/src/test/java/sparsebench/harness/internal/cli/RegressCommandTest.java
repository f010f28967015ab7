package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.regress.Planted;
import sparsebench.solvers.Solver;

class RegressCommandTest {
  @TempDir Path folder;

  private Path plugin(Class<?> solver) throws IOException {
    Path root = folder.resolve(solver.getSimpleName());
    Path services = Files.createDirectories(root.resolve("META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), solver.getName());
    return root;
  }

  private Path suite(String more, int... widths) throws IOException {
    StringBuilder text = new StringBuilder(more + "\n");
    for (int p : widths) {
      text.append("[[problems]]\nname = 'p" + p + "'\nn = 30\nrho = 0.5\np = " + p + "\n");
    }
    return Files.writeString(folder.resolve("suite.toml"), text);
  }

  private Invocation regress(Object... words) {
    Object[] all = new Object[words.length + 2];
    all[0] = "regress --out";
    all[1] = folder.resolve("out");
    System.arraycopy(words, 0, all, 2, words.length);
    return Invocation.of(all);
  }

  @Test
  void eachFaultOfAPluginIsNamedAgainstItsBaseline() throws IOException {
    Path suite = suite("", 10, 11, 12, 13, 14, 15);
    Path baseline = folder.resolve("counts.csv");
    Path sound = plugin(Planted.class);
    Path faulty = plugin(Planted.ByWidth.class);
    Invocation refresh =
        regress("--refresh-baseline --suite", suite, "--baseline", baseline, "--plugin", sound);
    assertThat(refresh.status()).as(refresh.err()).isZero();

    Invocation check =
        regress("--counts --suite", suite, "--baseline", baseline, "--plugin", faulty);
    assertThat(check.out())
        .containsPattern("planted/p10 +same .* same\n")
        .contains("planted/p11: the relative duality gap grew")
        .containsPattern("planted/p12 +more work")
        .contains("planted/p13: new failure: the JVM crashed or exited")
        .contains("planted/p14: new failure: java.lang.IllegalStateException: planted")
        .contains("planted/p15: new failure: the path has 0 points, not 20");
    assertThat(check.status()).isEqualTo(1);
    assertThat(folder.resolve("out/junit.xml")).content().contains("failures=\"5\"");

    suite("seed = 2", 10);
    regress("--counts --suite", suite, "--baseline", baseline, "--plugin", sound)
        .assertRefused("was counted on other data for 'p10'");
    assertThat(folder.resolve("out/junit.xml")).doesNotExist();
  }

  @Test
  void aHangIsAFailureAndNeverEntersABaseline() throws IOException {
    Path suite = suite("time_limit = 0.2", 16, 18, 10);
    Path baseline = Files.writeString(folder.resolve("counts.csv"), "kept");
    Path faulty = plugin(Planted.ByWidth.class);
    Invocation refresh =
        regress("--refresh-baseline --suite", suite, "--baseline", baseline, "--plugin", faulty);
    assertThat(refresh.err())
        .contains("p16: no answer in 0.2 s", "p18: no answer", "p10: not tried after a timeout");
    assertThat(refresh.status()).isEqualTo(1);
    assertThat(baseline).hasContent("kept");
  }

  @Test
  void aFailureInATimedForkOfTheNewSideIsWrong() throws IOException {
    Path suite = suite("blocks = [1]\nwarmup_seconds = 0.01\nproblem_seconds = 0.01", 17);
    Path faulty = plugin(Planted.ByWidth.class);
    Invocation gate =
        regress("--suite", suite, "--against", plugin(Planted.class), "--plugin", faulty);
    assertThat(gate.out())
        .contains("failed while timed: java.lang.IllegalStateException: worn out");
    assertThat(gate.status()).isEqualTo(1);
  }

  @Test
  void aSuiteNamesDataFilesAndTheSolversOfAProblem() throws IOException {
    Path data =
        Files.writeString(folder.resolve("d.csv"), "a,b,y\n1,0,1e-9\n0,2,3e-9\n3,1,0\n5,5,0\n");
    String problem = "[[problems]]\nname = 'mine'\nsolvers = 'lars'\nresponse = 'y'\ndata = ";
    Path suite = suite(problem + "'d.csv'");
    Path baseline = folder.resolve("counts.csv");
    Invocation refresh = regress("--refresh-baseline --suite", suite, "--baseline", baseline);
    assertThat(refresh.status()).as(refresh.err()).isZero();
    // Both columns enter, so the tiny response was not rounded away.
    assertThat(Files.readAllLines(baseline))
        .hasSize(2)
        .last()
        .asString()
        .matches("lars,mine,.*,2,\\d+,2,.*");

    Files.writeString(data, "1,1,1e-9\n", StandardOpenOption.APPEND);
    regress("--counts --suite", suite, "--baseline", baseline).assertRefused("on other data");
    regress("--counts --suite", suite(problem + "'e.csv'")).assertRefused("'e.csv', which is not");
    regress("--counts --suite", suite(problem + "'d.csv'\nn = 3")).assertRefused("beside 'data'");
    regress("--counts --suite", suite(problem.replace("lars", "lats") + "'d.csv'"))
        .assertRefused("in the problem 'mine'; did you mean 'lars'?");
  }

  @Test
  void aDamagedBaselineIsNamedWithItsLine() throws IOException {
    Path suite = suite("", 10);
    // The checksum is the one that the first release wrote for this problem.
    Path baseline =
        Files.writeString(
            folder.resolve("counts.csv"),
            "solver,problem,input,gap,iterations\nlars,p10,crc32:02d2a560,0,many\n");
    regress("--counts --suite", suite, "--baseline", baseline).assertRefused("damaged near line 2");
  }

  @Test
  void mistakesAreRefusedBeforeAnyWork() throws IOException {
    regress().assertRefused("give --against GIT_REF");
    regress("--counts --solvers quadrtic").assertRefused("did you mean 'quadratic'?");
    regress("--counts --threshold NaN").assertRefused("--threshold must be a positive");
    regress("--refresh-baseline --solvers lars").assertRefused("takes no --solvers");
    regress("--refresh-baseline --suite", suite("", 10)).assertRefused("with --baseline");
    regress("--counts --suite", suite("blokcs = [1]", 10)).assertRefused("did you mean 'blocks'?");
    regress("--counts --suite", suite("", 10, 10)).assertRefused("has two named 'p10'");
    regress("--counts --suite", suite("")).assertRefused("'problems' is missing");
    regress("--against a --plugin b --external c").assertRefused("two kinds of new side");
    Invocation.of("history main --counts --out", folder).assertRefused("write OLD..NEW");
    Invocation.of("jmh --bogus").assertRefused("bogus");
  }
}

package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String MANIFEST =
      """
      {"format": 1, "id": "a", "command": "run", "scale": "quick", "seed": 1, "commit": "c",
       "shard": "1/1", "environment": {"CPU": "Alpha", "JVM": "17"}, "identity": {"build": "%s"},
       "peers": [], "experiments": [{"name": "e", "kind": "race", "leftOut": "",
       "plannedProblems": 8, "plannedTrials": 16, "settings": {"replicates": 4}}]}
      """;

  private final Random random = new Random(5);
  @TempDir Path folder;

  /** Solvers a and b on two settings, with b's times multiplied and both files then edited. */
  private Path run(String name, double factorOfB, UnaryOperator<String> edit) throws IOException {
    StringBuilder csv =
        new StringBuilder(
            "experiment,problem,setting,solver,seconds,gap,iterations,status,replicate,n,p,exact,"
                + "dot_products,factor_updates,data,s,rho,penalty,lambda2,label,tolerance,"
                + "cpu_seconds,distance,excess,message,kernel,allocated_bytes\n");
    for (int k = 0; k < 16; k++) {
      String setting = k < 8 ? "small" : "large";
      double seconds = (1 + k) * (k % 2 == 0 ? 1 : factorOfB) * (1 + 0.003 * random.nextGaussian());
      csv.append(
          "e,%s-%s,%s,%s,%s,1e-8,100,ok,1,2,2,true,9,9,,,,,,,,,,,,,\n"
              .formatted(setting, k / 2 % 4, setting, k % 2 == 0 ? "a" : "b", seconds));
    }
    Path run = Files.createDirectory(folder.resolve(name));
    Files.writeString(run.resolve("manifest.json"), edit.apply(MANIFEST.formatted(name)));
    Files.writeString(run.resolve("results.csv"), edit.apply(csv.toString()));
    return run;
  }

  private Invocation compare(double factorOfB, UnaryOperator<String> edit) throws IOException {
    Path before = run("old", 1, text -> text);
    return Invocation.of("compare", before, run("new", factorOfB, edit), "--out", folder);
  }

  @Test
  void findsTheSolverThatSlowedDown() throws IOException {
    Invocation call = compare(1.3, text -> text);
    assertThat(call.out())
        .containsPattern("e/b/small +slower")
        .containsPattern("e/b/all settings +slower")
        .containsPattern("e/a/large +same")
        .doesNotContain("differs");
    assertThat(call.status()).isEqualTo(1);
    assertThat(folder.resolve("ratios.png")).isNotEmptyFile();
  }

  @Test
  void aStoppedTrialIsNoRegressionUnlessItsBoundIsFarAboveItsOldTime() throws IOException {
    UnaryOperator<String> stopped = text -> text.replaceAll("(,b,.*),ok,", "$1,behind,");
    Path before = run("old", 1, text -> text);
    Invocation near = Invocation.of("compare", before, run("near", 0.9, stopped), "--out", folder);
    assertThat(near.out()).containsPattern("e/b/small +only old");
    assertThat(near.status()).isZero();
    Invocation far = Invocation.of("compare", before, run("far", 3, stopped), "--out", folder);
    assertThat(far.out()).containsPattern("e/b/small +slower");
    assertThat(far.status()).isEqualTo(1);
  }

  @Test
  void namesWhatDiffersAndWhatOnlyOneSideHas() throws IOException {
    Invocation call =
        compare(
            1,
            text ->
                text.replace("Alpha", "Beta").replace("s\": 4", "s\": 5").replace(",b,", ",c,"));
    assertThat(call.out())
        .contains("CPU: Beta, not Alpha", "replicates of e: 5, not 4")
        .containsPattern("e/b/small +only old")
        .containsPattern("e/c/small +only new");
    assertThat(call.status()).isZero();
  }

  @Test
  void answersAndWorkComeBeforeTime() throws IOException {
    Invocation call =
        compare(
            0.5,
            text ->
                text.replaceAll("(small-1,small,b.*)ok", "$1timeout")
                    .replaceAll("(large-2,large,b.*)1e-8", "$11e-3")
                    .replaceAll("(large-3,large,a.*)100,ok", "$1200,ok"));
    assertThat(call.out())
        .contains("e/b/small: small-1: new failure: timeout")
        .containsPattern("e/b/large +wrong")
        .containsPattern("e/b/small +timed out")
        .contains("e/a/large: large-3: iterations 100 -> 200; more work, but not slower");
    assertThat(call.status()).isEqualTo(1);
  }

  @Test
  void gapsOnOtherDataAreNotCompared() throws IOException {
    Invocation call =
        compare(1, text -> text.replace("\"seed\": 1", "\"seed\": 2").replace("1e-8", "1e-6"));
    assertThat(call.out()).contains("gaps and counts are not compared");
    assertThat(call.status()).isZero();
  }

  @Test
  void refusesADamagedRun() throws IOException {
    compare(1, text -> text.replace("1e-8", "small")).assertRefused("line 2 has 'small' for gap");
  }
}

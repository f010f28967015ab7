package sparsebench.solvers.internal.linalg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each case needs a JVM of its own, as the choice is made once. */
class KernelChoiceTest {
  /** Whether the fastest kernels were in use within each task, for tasks of these estimates. */
  private static String inNewJvm(String... estimates) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                KernelChoiceTest.class.getName()));
    command.addAll(List.of(estimates));
    return new String(new ProcessBuilder(command).start().getInputStream().readAllBytes(), UTF_8);
  }

  public static void main(String[] estimates) {
    for (String estimate : estimates) {
      // The task within would be large enough to change them.
      Kernels used =
          KernelChoice.run(
              () -> Double.parseDouble(estimate),
              () -> KernelChoice.run(() -> 1e12, Kernels::best));
      System.out.print(used == KernelChoice.fastest() ? "F" : "s");
    }
  }

  @Test
  void aLargeTaskChangesTheKernelsForGood() throws IOException {
    assertThat(inNewJvm("1e6", "1e10", "1e6")).isEqualTo("sFF");
  }

  @Test
  void soDoManySmallOnes() throws IOException {
    assertThat(inNewJvm(Collections.nCopies(9, "2e8").toArray(String[]::new)))
        .isEqualTo("sssssssFF");
  }
}

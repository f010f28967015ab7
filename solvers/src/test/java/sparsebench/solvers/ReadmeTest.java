package sparsebench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  /** Without the incubator flag, so this also runs the fallback to scalar kernels. */
  @Test
  void theExampleCompilesAndPrintsWhatTheReadmeShows(@TempDir Path folder) throws Exception {
    String readme = Files.readString(Path.of("..", "README.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(readme, "java"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", Path.of("target", "classes").toString(), source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(printed).isEqualToNormalizingNewlines(block(readme, "text"));
  }

  private static String block(String markdown, String language) {
    int start = markdown.indexOf('\n', markdown.indexOf("```" + language)) + 1;
    return markdown.substring(start, markdown.indexOf("```", start));
  }
}

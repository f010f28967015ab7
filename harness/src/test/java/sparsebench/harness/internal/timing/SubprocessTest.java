package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SubprocessTest {
  @Test
  void onlyTheEndsOfALongOutputAreKept(@TempDir Path folder) throws IOException {
    var program = new ProcessBuilder("seq", "100000");
    Subprocess ended = Subprocess.watch(program, folder.resolve("progress"), 60);
    assertThat(ended.output()).startsWith("1\n2\n").endsWith("\n100000").hasSizeLessThan(40_000);
  }

  @Test
  void aProgramThatMakesNoProgressIsKilled(@TempDir Path folder) throws IOException {
    var program = new ProcessBuilder("sleep", "60");
    assertThat(Subprocess.watch(program, folder.resolve("progress"), 0.01).status()).isNotZero();
  }
}

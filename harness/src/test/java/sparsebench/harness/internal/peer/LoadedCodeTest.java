package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadedCodeTest {
  @Test
  void aFileEditedAfterItsProcessStartedIsNeverTakenForWhatRan(
      @TempDir Path home, @TempDir Path scratch) throws IOException {
    Path module = Files.writeString(home.resolve("helper.py"), "STEP = 1").toRealPath();
    Files.writeString(scratch.resolve(LoadedCode.FILE), module + "\n");
    Instant written = Files.getLastModifiedTime(module).toInstant();
    LoadedCode startedLater = LoadedCode.NONE.with(scratch, home, written.plusSeconds(1));
    assertThat(startedLater.isUnchanged(home)).isTrue();
    assertThat(LoadedCode.NONE.with(scratch, home, written.minusSeconds(1)).isUnchanged(home))
        .isFalse();
    Files.writeString(module, "STEP = 22");
    assertThat(startedLater.isUnchanged(home)).isFalse();
  }
}

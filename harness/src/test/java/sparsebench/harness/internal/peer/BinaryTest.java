package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryTest {
  private static final String COMMENT = "\0GCC: (Debian 12.2.0-14+deb12u1) 12.2.0\0";
  private static final String VZEROUPPER = new String(new char[] {0xC5, 0xF8, 0x77, 0});

  @Test
  void readsTheCompilerAndTheFlagsThatPrevailed() {
    String flags = "GNU C Library\0GNU C++17 12.2.0 -march=znver3 -mavx2 -g -O2 -O3 -fpic\0";
    assertThat(Binary.describe(VZEROUPPER.repeat(9) + COMMENT + flags, false, true))
        .isEqualTo("GCC 12.2.0 -O3 -march=znver3, with AVX");
  }

  @Test
  void saysOnlyWhatTheFileShows() {
    assertThat(Binary.describe(VZEROUPPER, true, true))
        .isEqualTo("the system's package, without AVX");
    assertThat(Binary.describe(COMMENT, false, false)).isEqualTo("GCC 12.2.0");
    assertThat(Binary.describe("GCC: (cut", false, false)).isEmpty();
  }

  @Test
  void aFileThatCannotBeReadIsNoError(@TempDir Path folder) {
    for (String name : new String[] {"absent.so", ".", "a\0b"}) {
      assertThat(Binary.describe(folder, name)).isEmpty();
    }
  }
}

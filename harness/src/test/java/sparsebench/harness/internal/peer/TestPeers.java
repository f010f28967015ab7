package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

final class TestPeers {
  static final Path ADAPTERS = Path.of("../scripts/adapters");

  private TestPeers() {}

  /** Tests check answers and not speed, so they keep the machine's own BLAS settings. */
  static Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("SPARSEBENCH_BLAS_KERNEL", "inherit");
    return environment;
  }
}

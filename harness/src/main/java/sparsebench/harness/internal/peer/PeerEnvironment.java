package sparsebench.harness.internal.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The environment of a peer's process: one thread, roomy allocators and the best BLAS kernel. */
final class PeerEnvironment {
  private static final List<String> THREAD_COUNTS =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "VECLIB_MAXIMUM_THREADS",
          "NUMBA_NUM_THREADS");

  private PeerEnvironment() {}

  /** Environments to try, best first. An adapter that finds its BLAS wrong fails to describe. */
  static List<Map<String, String>> candidates(
      Map<String, String> inherited, List<String> cpuFlags) {
    Map<String, String> plain = new HashMap<>(inherited);
    THREAD_COUNTS.forEach(name -> plain.put(name, "1"));
    plain.put("PYTHONDONTWRITEBYTECODE", "1");
    plain.put("PYTHONUNBUFFERED", "1");
    // Otherwise glibc returns each large temporary to the system, and R collects far too often.
    plain.putIfAbsent("MALLOC_MMAP_MAX_", "0");
    plain.putIfAbsent("MALLOC_TRIM_THRESHOLD_", Long.toString(1L << 40));
    plain.putIfAbsent("R_VSIZE", "256M");
    plain.putIfAbsent("R_NSIZE", "3000k");
    String kernel = inherited.getOrDefault("SPARSEBENCH_BLAS_KERNEL", widestKernel(cpuFlags));
    if (kernel.equals("inherit") || kernel.isEmpty()) {
      return List.of(plain);
    }
    Map<String, String> tuned = new HashMap<>(plain);
    tuned.put("OPENBLAS_CORETYPE", kernel);
    return List.of(tuned, plain);
  }

  /** OpenBLAS falls back to SSE kernels on a processor that is newer than itself. */
  private static String widestKernel(List<String> flags) {
    if (flags.containsAll(List.of("avx512f", "avx512dq", "avx512bw", "avx512vl"))) {
      return "SkylakeX";
    }
    return flags.containsAll(List.of("avx2", "fma")) ? "Haswell" : "inherit";
  }

  /** Empty where the system does not say. */
  static List<String> cpuFlags() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      Optional<String> flags = lines.filter(line -> line.startsWith("flags")).findFirst();
      return List.of(flags.orElse("").split("\\s+"));
    } catch (IOException e) {
      return List.of();
    }
  }
}

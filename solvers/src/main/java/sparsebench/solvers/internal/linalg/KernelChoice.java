package sparsebench.solvers.internal.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Picks the kernels once. Without C2 and FMA the Vector API is far slower than plain loops. */
final class KernelChoice {
  static final Kernels BEST = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return fallback("no --add-modules jdk.incubator.vector");
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue())) {
        return fallback("no fused multiply-add");
      }
      if (Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4
          || !Boolean.parseBoolean(vm.getVMOption("UseCompiler").getValue())) {
        return fallback("the optimizing compiler is off");
      }
    } catch (IllegalArgumentException | LinkageError e) {
      return fallback("the JVM's compiler settings cannot be read");
    }
    return VectorKernels.create();
  }

  private static Kernels fallback(String reason) {
    return new ScalarKernels("scalar (" + reason + ")");
  }
}

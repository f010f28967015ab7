/**
 * Solvers for penalized regression along a path. Start the JVM with {@code --add-modules
 * jdk.incubator.vector} for the vector kernels.
 */
@SuppressWarnings("module") // The harness is built after this module.
module sparsebench.solvers {
  requires jdk.management;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports sparsebench.solvers;
  exports sparsebench.solvers.internal.regression to
      sparsebench.harness;
}

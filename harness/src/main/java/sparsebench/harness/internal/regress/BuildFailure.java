package sparsebench.harness.internal.regress;

/** A commit whose solvers do not compile, or cannot be loaded. */
public final class BuildFailure extends Exception {
  private static final long serialVersionUID = 1;

  BuildFailure(String message) {
    super(message);
  }
}

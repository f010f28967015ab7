package sparsebench.harness.internal.regress;

/** A commit whose solvers do not compile. */
public final class BuildFailure extends Exception {
  private static final long serialVersionUID = 1;

  BuildFailure(String message) {
    super(message);
  }
}

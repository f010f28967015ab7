package sparsebench.solvers;

/** Exact operation counts, which repeat for the same input, kernels and vector width. */
public final class Work {
  private final long iterations;
  private final long dotProducts;
  private final long multiplyAdds;
  private final long factorUpdates;

  private Work(long iterations, long dotProducts, long multiplyAdds, long factorUpdates) {
    this.iterations = iterations;
    this.dotProducts = dotProducts;
    this.multiplyAdds = multiplyAdds;
    this.factorUpdates = factorUpdates;
  }

  /** Counts as given. */
  public static Work of(long iterations, long dotProducts, long multiplyAdds, long factorUpdates) {
    return new Work(iterations, dotProducts, multiplyAdds, factorUpdates);
  }

  /** Linear solves, gradient steps, coordinate sweeps or homotopy steps. */
  public long iterations() {
    return iterations;
  }

  /** Dot products and scaled additions with a column of X or of its Gram matrix. */
  public long dotProducts() {
    return dotProducts;
  }

  /** The total length of those products. */
  public long multiplyAdds() {
    return multiplyAdds;
  }

  /** Cholesky updates and downdates. */
  public long factorUpdates() {
    return factorUpdates;
  }

  /** One line for people, whose wording may change. */
  @Override
  public String toString() {
    return "Work[%s iterations, %s dot products, %s multiply-adds, %s factor updates]"
        .formatted(iterations, dotProducts, multiplyAdds, factorUpdates);
  }
}

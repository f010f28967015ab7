package sparsebench.solvers.internal.screen;

/** Selection of the largest scores. */
final class TopScores {
  private TopScores() {}

  /** The {@code rank}-th largest score, by a min-heap of the largest so far. */
  static double cutoff(double[] scores, int rank) {
    if (rank >= scores.length) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] heap = new double[rank];
    java.util.Arrays.fill(heap, Double.NEGATIVE_INFINITY);
    for (double score : scores) {
      if (score > heap[0]) {
        int at = 0;
        for (int child = 1; child < rank; child = 2 * at + 1) {
          child += child + 1 < rank && heap[child + 1] < heap[child] ? 1 : 0;
          if (heap[child] >= score) {
            break;
          }
          heap[at] = heap[child];
          at = child;
        }
        heap[at] = score;
      }
    }
    return heap[0];
  }
}

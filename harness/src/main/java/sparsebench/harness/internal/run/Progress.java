package sparsebench.harness.internal.run;

import java.io.PrintWriter;

/** Prints a line as each step starts. Nothing runs in between that could disturb a timing. */
final class Progress {
  private final PrintWriter err;
  private final int trials;
  private final double estimate;
  private final long start = System.nanoTime();
  private int trialsDone;
  private double estimateDone;
  private double lastLine;
  private String step = "";

  /** For work of that many trials, and an estimate in seconds. */
  Progress(PrintWriter err, int trials, double estimate) {
    this.err = err;
    this.trials = trials;
    this.estimate = estimate;
  }

  void start(String next) {
    if (!next.equals(step)) {
      step = next;
      print();
    }
  }

  void advance(int finishedTrials, double estimatedSeconds) {
    trialsDone += finishedTrials;
    estimateDone += estimatedSeconds;
    if (elapsed() - lastLine > 30) {
      print();
    }
  }

  private void print() {
    lastLine = elapsed();
    // The pace is real over estimated time. Adding 30 s to both keeps it steady at the start.
    double pace = (lastLine + 30) / (estimateDone + 30);
    err.println(
        new ProgressLine(trialsDone, trials, pace * Math.max(0, estimate - estimateDone), step)
            .text());
    err.flush();
  }

  private double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }
}

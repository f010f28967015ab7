package sparsebench.harness.internal.peer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.Work;

/** Reads a peer's answer: every coefficient of each point or, if X was sparse, its non-zeros. */
record PathFile(int columns, boolean sparse) {
  static final String NAME = "beta.bin";

  List<PathPoint> read(Path folder, double[] lambda1) throws IOException, PeerFailure {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      throw PeerFailure.crashed("it wrote no " + NAME);
    }
    long size = Files.size(file);
    long point = (long) columns * Double.BYTES;
    if (!sparse && (size % point != 0 || size / point > lambda1.length)) {
      throw PeerFailure.crashed(NAME + " has " + size + " bytes and not " + point * lambda1.length);
    }
    List<PathPoint> path = new ArrayList<>();
    try (InputStream input = Files.newInputStream(file)) {
      for (double penalty : lambda1) {
        double[] first = Doubles.read(input, sparse ? 1 : columns);
        if (first.length == 0) {
          throw new PeerFailure(
              TrialStatus.SHORT_PATH,
              "it returned " + path.size() + " of " + lambda1.length + " points");
        }
        path.add(
            sparse
                ? sparsePoint(input, first[0], penalty)
                : PathPoint.of(penalty, finite(first, penalty), Status.OPTIMAL));
      }
      if (input.read() >= 0) {
        throw PeerFailure.crashed(NAME + " has more than " + lambda1.length + " points");
      }
    }
    return path;
  }

  private PathPoint sparsePoint(InputStream input, double count, double lambda1)
      throws IOException, PeerFailure {
    String place = NAME + ", at lambda1 = " + lambda1 + ", ";
    if (!isWhole(count, 0, columns)) {
      throw PeerFailure.crashed(place + "has " + count + " for the number of non-zeros");
    }
    double[] indices = Doubles.read(input, (int) count);
    double[] values = finite(Doubles.read(input, (int) count), lambda1);
    if (values.length < count) {
      throw PeerFailure.crashed(place + "ends within a point");
    }
    int[] support = new int[indices.length];
    for (int k = 0; k < support.length; k++) {
      if (!isWhole(indices[k], k == 0 ? 0 : support[k - 1] + 1, columns - 1)) {
        throw PeerFailure.crashed(
            "%shas the column %s, but columns must ascend from 0 to at most %s"
                .formatted(place, indices[k], columns - 1));
      }
      support[k] = (int) indices[k];
    }
    Work none = Work.of(0, 0, 0, 0);
    return PathPoint.of(
        lambda1, columns, support, values, Double.NaN, Double.NaN, Status.OPTIMAL, none);
  }

  private static boolean isWhole(double value, int least, int most) {
    return value >= least && value <= most && value == Math.rint(value);
  }

  private static double[] finite(double[] values, double lambda1) throws PeerFailure {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new PeerFailure(
          TrialStatus.NOT_FINITE, "it returned NaN or an infinity at lambda1 = " + lambda1);
    }
    return values;
  }
}

package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * In the plane, the set where the worst case of ‖β − γ‖² is no more than it is at β = (1, 0): the
 * intersection of equal balls, one centred on each vertex γ of the dual ball.
 */
record Sublevel(List<Point> centres) {
  /** A multiple of 8, so that outlines pass through the corners on the axes and diagonals. */
  private static final int OUTLINE_STEPS = 160;

  record Point(double x, double y) {}

  static Sublevel elasticNet(double eta) {
    return symmetric(eta, eta);
  }

  static Sublevel linf(double eta) {
    return symmetric(eta, 0);
  }

  static Sublevel oscar(double eta, double coupling) {
    return symmetric(eta * (1 + coupling), eta);
  }

  /** The vertices that sign changes and a swap make of (a, b). */
  private static Sublevel symmetric(double a, double b) {
    List<Point> vertices = new ArrayList<>();
    // Subtracting from zero keeps -0.0, which would count as another vertex, from arising.
    for (double x : new double[] {a, 0 - a}) {
      for (double y : new double[] {b, 0 - b}) {
        vertices.add(new Point(x, y));
        vertices.add(new Point(y, x));
      }
    }
    return new Sublevel(vertices.stream().distinct().toList());
  }

  double radius() {
    return centres.stream().mapToDouble(c -> Math.hypot(1 - c.x(), c.y())).max().orElseThrow();
  }

  List<Point> ball(Point centre) {
    double radius = radius();
    return around(centre, angle -> radius);
  }

  List<Point> outline() {
    return around(
        new Point(0, 0),
        angle -> centres.stream().mapToDouble(c -> exit(c, angle)).min().orElseThrow());
  }

  /** How far a ray from the origin goes before it leaves the ball around this centre. */
  private double exit(Point centre, double angle) {
    double along = centre.x() * Math.cos(angle) + centre.y() * Math.sin(angle);
    double across = centre.x() * Math.sin(angle) - centre.y() * Math.cos(angle);
    return along + Math.sqrt(Math.pow(radius(), 2) - across * across);
  }

  /** A closed curve: its last point repeats its first. */
  private static List<Point> around(Point centre, DoubleUnaryOperator reach) {
    return IntStream.rangeClosed(0, OUTLINE_STEPS)
        .mapToDouble(k -> 2 * Math.PI * (k % OUTLINE_STEPS) / OUTLINE_STEPS)
        .mapToObj(
            angle -> {
              double length = reach.applyAsDouble(angle);
              return new Point(
                  centre.x() + length * Math.cos(angle), centre.y() + length * Math.sin(angle));
            })
        .toList();
  }
}

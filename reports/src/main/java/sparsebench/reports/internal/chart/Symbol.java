package sparsebench.reports.internal.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** Point shapes. XChart has too few for so many solvers, and no open ones. */
public enum Symbol {
  NONE(0, 0, false),
  CIRCLE(0, 0, true),
  SQUARE(4, 45, true),
  TRIANGLE(3, 0, true),
  DIAMOND(4, 0, true),
  TRIANGLE_DOWN(3, 180, true),
  TRIANGLE_LEFT(3, 270, true),
  TRIANGLE_RIGHT(3, 90, true),
  PENTAGON(5, 0, true),
  HEXAGON(6, 0, true),
  STAR(5, 0, true),
  OPEN_CIRCLE(0, 0, false),
  OPEN_SQUARE(4, 45, false),
  OPEN_TRIANGLE(3, 0, false),
  OPEN_DIAMOND(4, 0, false),
  OPEN_TRIANGLE_DOWN(3, 180, false),
  OPEN_TRIANGLE_LEFT(3, 270, false),
  OPEN_TRIANGLE_RIGHT(3, 90, false),
  OPEN_PENTAGON(5, 0, false),
  OPEN_HEXAGON(6, 30, false),
  PLUS(4, 0, false),
  CROSS(4, 45, false),
  ASTERISK(6, 0, false);

  private final int corners;
  private final int degrees;
  private final boolean filled;

  Symbol(int corners, int degrees, boolean filled) {
    this.corners = corners;
    this.degrees = degrees;
    this.filled = filled;
  }

  void paint(Graphics2D g, double x, double y, double size) {
    if (this == NONE) {
      return;
    }
    Shape shape =
        corners == 0
            ? new Ellipse2D.Double(x - size / 2, y - size / 2, size, size)
            : polygon(x, y, size * (this == STAR ? 0.8 : 0.66));
    if (filled) {
      g.fill(shape);
    } else {
      g.setStroke(new BasicStroke(1.1f));
      g.draw(shape);
    }
  }

  private Shape polygon(double x, double y, double radius) {
    Path2D path = new Path2D.Double();
    boolean spokes = this == PLUS || this == CROSS || this == ASTERISK;
    // Joining every second corner of a pentagon gives a star.
    double turn = (this == STAR ? 720.0 : 360.0) / corners;
    for (int corner = 0; corner < corners; corner++) {
      double angle = Math.toRadians(degrees + turn * corner);
      double cornerX = x + radius * Math.sin(angle);
      double cornerY = y - radius * Math.cos(angle);
      if (spokes || corner == 0) {
        path.moveTo(spokes ? x : cornerX, spokes ? y : cornerY);
      }
      path.lineTo(cornerX, cornerY);
    }
    path.closePath();
    return path;
  }
}

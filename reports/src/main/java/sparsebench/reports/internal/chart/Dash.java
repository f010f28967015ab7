package sparsebench.reports.internal.chart;

import java.awt.BasicStroke;

/** Line patterns that stay apart in print. */
public enum Dash {
  SOLID,
  DASHED,
  DOTTED,
  DASH_DOT,
  LONG_DASH,
  NONE;

  /** The pattern for the given member of a family of lines. */
  public static Dash nth(int index) {
    return values()[index % (values().length - 1)];
  }

  /**
   * How far a line's symbols are offset, as a share of their spacing, so that lines which coincide
   * do not hide each other's.
   */
  double phase() {
    return switch (this) {
      case SOLID, NONE -> 0.125;
      case DOTTED -> 0.375;
      case DASHED -> 0.625;
      case DASH_DOT, LONG_DASH -> 0.875;
    };
  }

  BasicStroke stroke(float width) {
    float[] pattern =
        switch (this) {
          case SOLID, NONE -> null;
          case DASHED -> new float[] {4.5f, 2.5f};
          case DOTTED -> new float[] {1.3f, 1.9f};
          case DASH_DOT -> new float[] {6, 2, 1.3f, 2};
          case LONG_DASH -> new float[] {9, 3};
        };
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 4, pattern, 0);
  }
}

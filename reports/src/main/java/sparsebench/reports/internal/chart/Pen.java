package sparsebench.reports.internal.chart;

import java.awt.Color;

/** How a series looks. */
public record Pen(Color colour, Symbol symbol, Dash dash, double width) {
  /** For reference lines, such as a ratio of one. */
  public static final Pen GUIDE = of(new Color(0x555555)).width(0.7);

  static final int SYMBOL_SIZE = 5;

  public static Pen of(Color colour) {
    return new Pen(colour, Symbol.NONE, Dash.SOLID, 1.25);
  }

  public Pen symbol(Symbol value) {
    return new Pen(colour, value, dash, width);
  }

  public Pen dash(Dash value) {
    return new Pen(colour, symbol, value, width);
  }

  public Pen width(double value) {
    return new Pen(colour, symbol, dash, value);
  }

  /** This pen's colour, seen through; {@code opacity} is from 0 to 1. */
  public Color tint(double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  /** A thin, pale line for error bars. */
  public Pen whisker() {
    return of(tint(0.5)).width(0.6);
  }
}

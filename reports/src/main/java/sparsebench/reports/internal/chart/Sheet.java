package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Panels of one size in a grid, measured in points. The legend takes the last cell if that is free,
 * and otherwise goes underneath: never over the data.
 */
public final class Sheet {
  private static final int TITLE = 20;
  private static final int X_LABELS = 22;
  private static final int AXIS_TITLE = 15;
  private static final int RIGHT = 14;
  private static final int COLOUR_BAR = 54;
  private static final int NARROWEST_PLOT = 90;
  private static final int LOWEST_PLOT = 90;

  private final int columns;
  private final int plotWidth;
  private final int plotHeight;
  private final List<Panel> panels;
  private List<Legend.Entry> entries = List.of();
  private String heading = "";
  private int leastWidth;
  private @Nullable HeatScale colours;

  public Sheet(int columns, int plotWidth, int plotHeight, List<Panel> panels) {
    this.columns = Math.min(columns, panels.size());
    this.plotWidth = plotWidth;
    this.plotHeight = plotHeight;
    this.panels = panels;
  }

  public Sheet legend(List<Legend.Entry> value) {
    entries = value;
    return this;
  }

  /** Sets a line above the panels, for what must not be lost when the caption is. */
  public Sheet heading(String value) {
    heading = value;
    return this;
  }

  public Sheet colourBar(HeatScale value) {
    colours = value;
    return this;
  }

  /**
   * The same panels in a figure of this width, with type of the same size. They take more rows
   * where they would be too narrow to read. A width that not even one column fits is overrun.
   */
  Sheet fitted(int points) {
    for (int across = columns; ; across--) {
      int room = (points - resized(across, 0, plotHeight).width()) / across;
      if (room >= NARROWEST_PLOT || across == 1) {
        int width = Math.max(room, NARROWEST_PLOT);
        // A list of names needs its height, whatever the width.
        boolean list = !panels.get(0).y().names().isEmpty();
        int height = list ? plotHeight : Math.max(LOWEST_PLOT, plotHeight * width / plotWidth);
        int settled = (points - resized(across, 0, height).width()) / across;
        Sheet fitted = resized(across, Math.max(settled, NARROWEST_PLOT), height);
        fitted.leastWidth = points;
        return fitted;
      }
    }
  }

  private Sheet resized(int across, int width, int height) {
    Sheet other = new Sheet(across, width, height, panels).legend(entries).heading(heading);
    other.colours = colours;
    return other;
  }

  int width() {
    return Math.max(leastWidth, left(columns - 1) + plotWidth + RIGHT);
  }

  int height() {
    int legend = legendInCell() ? 0 : (int) legendBelow().height();
    return bottom() + legend + (colours == null ? 0 : COLOUR_BAR) + 6;
  }

  void paint(Graphics2D g) {
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width(), height()));
    double middle = (left(0) + width() - RIGHT) / 2.0;
    new Label(heading, 11).within(width() - left(0)).paint(g, middle, 15, 0.5);
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      int column = i % columns;
      int x = left(column);
      int y = top(i / columns);
      paint(g, panel, x, y, plotWidth, plotHeight);
      if (i + columns >= panels.size()) {
        new Label(panel.x().title(), 10)
            .paint(g, x + plotWidth / 2.0, y + plotHeight + X_LABELS + 7, 0.5);
      }
      if (hasYTitle(column)) {
        new Label(panel.y().title(), 10)
            .shrunkTo(plotHeight + 36, 7.5f)
            .paintUpwards(g, x - yLabels(column) - 4, y + plotHeight / 2.0);
      }
    }
    if (legendInCell()) {
      Legend legend = new Legend(entries, plotWidth);
      legend.paint(g, left(columns - 1), top(rows() - 1) + (plotHeight - legend.height()) / 2 + 10);
    } else {
      legendBelow().paint(g, 12, bottom());
    }
    if (colours != null) {
      int length = Math.min(260, width() - left(0) - RIGHT);
      paint(g, colours.bar(), (int) middle - length / 2, bottom() + TITLE, length, 11);
    }
  }

  private static void paint(Graphics2D g, Panel panel, int x, int y, int width, int height) {
    AffineTransform saved = g.getTransform();
    g.translate(x, y);
    panel.paint(g, width, height);
    g.setTransform(saved);
  }

  private boolean legendInCell() {
    return panels.size() % columns != 0 && new Legend(entries, plotWidth).height() <= plotHeight;
  }

  private Legend legendBelow() {
    return new Legend(entries, width() - 16);
  }

  private int rows() {
    return (panels.size() + columns - 1) / columns;
  }

  private boolean hasYTitle(int column) {
    String title = panels.get(column).y().title();
    return !title.isEmpty() && (column == 0 || !title.equals(panels.get(column - 1).y().title()));
  }

  private int yLabels(int column) {
    double widest = 0;
    for (int i = column; i < panels.size(); i += columns) {
      widest = Math.max(widest, panels.get(i).labelWidth(plotHeight));
    }
    return (int) widest + 9;
  }

  private int left(int column) {
    int start = column == 0 ? 4 : left(column - 1) + plotWidth + RIGHT - 4;
    return start + (hasYTitle(column) ? AXIS_TITLE : 0) + yLabels(column);
  }

  private int top(int row) {
    int title = panels.stream().allMatch(panel -> panel.title().isEmpty()) ? 8 : TITLE;
    return (heading.isEmpty() ? 0 : 18) + title + row * (title + plotHeight + X_LABELS);
  }

  private int bottom() {
    return top(rows() - 1) + plotHeight + X_LABELS + AXIS_TITLE;
  }
}

package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;

/** One key for all the panels of a figure, set in as many columns as fit its width. */
public record Legend(List<Entry> entries, double width) {
  private static final double SAMPLE = 32;
  private static final double LINE = 14;

  /** A name with a sample of its pen. */
  public record Entry(String name, Pen pen) {
    public static Entry patch(String name, Color colour) {
      return new Entry(name, Pen.of(colour).width(8));
    }
  }

  double height() {
    return LINE * rows();
  }

  /** Paints centred in its width, below the point given. */
  void paint(Graphics2D g, double left, double top) {
    int rows = rows();
    double x = left + Math.max(0, (width - width(rows)) / 2);
    for (int i = 0; i < entries.size(); i++) {
      if (i > 0 && i % rows == 0) {
        x += columnWidth(i - rows, rows);
      }
      double y = top + LINE * (i % rows + 0.5);
      Pen pen = entries.get(i).pen();
      g.setColor(pen.colour());
      if (pen.dash() != Dash.NONE) {
        g.setStroke(pen.dash().stroke((float) pen.width()));
        g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
      }
      pen.symbol().paint(g, x + SAMPLE / 2, y, Pen.SYMBOL_SIZE);
      label(entries.get(i)).paint(g, x + SAMPLE + 4, y + 3.2, 0);
    }
  }

  private int rows() {
    int rows = Math.min(1, entries.size());
    while (rows < entries.size() && width(rows) > width) {
      rows++;
    }
    return rows;
  }

  private double width(int rows) {
    double total = 0;
    for (int first = 0; first < entries.size(); first += rows) {
      total += columnWidth(first, rows);
    }
    return total;
  }

  private double columnWidth(int first, int rows) {
    double text =
        entries.stream().skip(first).limit(rows).mapToDouble(e -> label(e).width()).max().orElse(0);
    return SAMPLE + 4 + text + 12;
  }

  private Label label(Entry entry) {
    return new Label(entry.name(), 9.5f).within(Math.min(280, width - SAMPLE - 4));
  }
}

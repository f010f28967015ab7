package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A line of text. Unicode superscripts and subscripts are set as small raised or lowered type. */
record Label(String text, float size) {
  static final Color INK = new Color(0x1A1A1A);

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ⱼₘₐₓ∞";
  private static final Pattern RUN =
      Pattern.compile("[" + RAISED + "]+|[" + LOWERED + "]+|[^" + RAISED + LOWERED + "]+");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");
  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  Label {
    text = UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** This label in smaller type, down to {@code leastSize}, if it is wider than {@code room}. */
  Label shrunkTo(double room, float leastSize) {
    return width() <= room
        ? this
        : new Label(text, (float) Math.max(leastSize, 0.99 * size * room / width()));
  }

  /** This label, with its middle left out if it is wider than {@code room}. */
  Label within(double room) {
    int[] letters = text.codePoints().toArray();
    Label label = this;
    for (int keep = Math.min(100, letters.length / 2); keep > 0 && label.width() > room; keep--) {
      String tail = new String(letters, letters.length - keep, keep);
      label = new Label(new String(letters, 0, keep) + "…" + tail, size);
    }
    return label;
  }

  double width() {
    return runs().stream().mapToDouble(Run::width).sum();
  }

  /** Draws on the baseline {@code y}; {@code anchor} 0 starts at x, 0.5 centres, 1 ends there. */
  void paint(Graphics2D g, double x, double y, double anchor) {
    double left = x - anchor * width();
    g.setColor(INK);
    for (Run run : runs()) {
      g.setFont(run.font());
      g.drawString(run.text(), (float) left, (float) (y - run.rise()));
      left += run.width();
    }
  }

  /** Draws upwards, centred on {@code y}. */
  void paintUpwards(Graphics2D g, double x, double y) {
    AffineTransform saved = g.getTransform();
    g.translate(x, y);
    g.transform(AffineTransform.getQuadrantRotateInstance(-1));
    paint(g, 0, 0, 0.5);
    g.setTransform(saved);
  }

  private List<Run> runs() {
    return RUN.matcher(text).results().map(MatchResult::group).map(this::run).toList();
  }

  private Run run(String part) {
    boolean raised = RAISED.indexOf(part.charAt(0)) >= 0;
    if (raised || LOWERED.indexOf(part.charAt(0)) >= 0) {
      String plain = Normalizer.normalize(part, Normalizer.Form.NFKC);
      return new Run(plain, Typeface.font(plain, 0.75f * size), size * (raised ? 0.38 : -0.2));
    }
    return new Run(part, Typeface.font(part, size), 0);
  }

  private record Run(String text, Font font, double rise) {
    double width() {
      return font.getStringBounds(text, METRICS).getWidth();
    }
  }
}

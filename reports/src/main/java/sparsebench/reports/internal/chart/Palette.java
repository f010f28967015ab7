package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * One colour and one symbol for each solver. Colours are Okabe and Ito's and Paul Tol's, which
 * colour-blind readers can tell apart; no two solvers share a symbol, so grey print works too.
 */
public final class Palette {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color ORANGE = new Color(0xE69F00);
  public static final Color PURPLE = new Color(0xCC79A7);
  public static final Color SKY = new Color(0x56B4E9);
  public static final List<Color> DISTINCT =
      List.of(BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, Color.BLACK);

  private static final List<Symbol> SPARE_SYMBOLS =
      List.of(Symbol.STAR, Symbol.TRIANGLE_LEFT, Symbol.TRIANGLE_RIGHT, Symbol.PENTAGON);
  private static final List<Color> SPARE_COLOURS =
      List.of(
          new Color(0xAA4499),
          new Color(0x663300),
          SKY,
          ORANGE,
          new Color(0x225555),
          new Color(0xEE3377),
          new Color(0x88AA22),
          new Color(0x5544CC),
          Color.GRAY);

  private final Map<String, Pen> pens = new LinkedHashMap<>();

  private final Map<String, String> labels;

  public Palette(Collection<String> solvers) {
    this(solvers, Style.PLAIN);
  }

  /** Built-in solvers keep their look in every run; the others take spare looks in name order. */
  public Palette(Collection<String> solvers, Style style) {
    labels = style.labels();
    add("quadratic", BLUE, Symbol.CIRCLE);
    add("coordinate", VERMILION, Symbol.SQUARE);
    add("coordinate-full", new Color(0x994F00), Symbol.HEXAGON);
    add("proximal", GREEN, Symbol.TRIANGLE);
    add("proximal-full", ORANGE, Symbol.TRIANGLE_DOWN);
    add("lars", Color.BLACK, Symbol.DIAMOND);
    add("glmnet", new Color(0x882255), Symbol.OPEN_SQUARE);
    add("quadrupen", SKY, Symbol.OPEN_CIRCLE);
    add("r-lars", new Color(0x777777), Symbol.OPEN_DIAMOND);
    add("spams-lars", new Color(0x332288), Symbol.PLUS);
    add("spams-fista", new Color(0x999933), Symbol.OPEN_TRIANGLE_DOWN);
    add("sklearn-lars", new Color(0x117733), Symbol.CROSS);
    add("sklearn-cd", PURPLE, Symbol.OPEN_TRIANGLE);
    add("adelie", new Color(0xCC6677), Symbol.OPEN_PENTAGON);
    add("celer", new Color(0x44AA99), Symbol.OPEN_TRIANGLE_LEFT);
    add("skglm", new Color(0xEE7733), Symbol.OPEN_TRIANGLE_RIGHT);
    add("liblinear", new Color(0x666633), Symbol.ASTERISK);
    add("slope", new Color(0x004488), Symbol.OPEN_HEXAGON);
    int spare = 0;
    for (String solver : new TreeSet<>(solvers)) {
      if (!pens.containsKey(solver)) {
        add(
            solver,
            SPARE_COLOURS.get(spare % SPARE_COLOURS.size()),
            SPARE_SYMBOLS.get(spare % SPARE_SYMBOLS.size()));
        spare++;
      }
    }
    style.colours().forEach((solver, colour) -> add(solver, colour, pen(solver).symbol()));
  }

  private void add(String solver, Color colour, Symbol symbol) {
    pens.put(solver, Pen.of(colour).symbol(symbol));
  }

  public Pen pen(String solver) {
    return pens.getOrDefault(solver, Pen.of(Color.GRAY).symbol(Symbol.STAR));
  }

  public String label(String solver) {
    return labels.getOrDefault(solver, solver);
  }

  /** The solvers in legend order: ours, the peers, then users'. */
  public List<String> sorted(Collection<String> solvers) {
    List<String> order = List.copyOf(pens.keySet());
    return solvers.stream().distinct().sorted(Comparator.comparingInt(order::indexOf)).toList();
  }
}

package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The look that a user asks of the figures.
 *
 * @param labels by solver, what figures and tables call it
 * @param width of each figure, in points
 */
public record Style(Map<String, String> labels, Map<String, Color> colours, OptionalInt width) {
  public static final Style PLAIN = new Style(Map.of(), Map.of(), OptionalInt.empty());
}

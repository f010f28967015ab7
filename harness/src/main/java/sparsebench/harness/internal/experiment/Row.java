package sparsebench.harness.internal.experiment;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named cells in order: text, booleans, numbers (NaN for unknown) or arrays. Immutable. */
public final class Row {
  private final Map<String, Object> cells;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private Row(Map<String, Object> cells) {
    this.cells = Collections.unmodifiableMap(cells);
  }

  public static Row empty() {
    return new Row(Map.of());
  }

  public static Row of(String column, Object value) {
    return new Row(Map.of(column, value));
  }

  public Row with(String column, Object value) {
    return with(of(column, value));
  }

  /** These cells and then the other row's, which replace any of the same name. */
  public Row with(Row other) {
    Map<String, Object> joined = new LinkedHashMap<>(cells);
    joined.putAll(other.cells);
    return new Row(joined);
  }

  /** The cell as text; empty if there is none. */
  public String text(String column) {
    return cells.getOrDefault(column, "").toString();
  }

  /** The cell as a number; NaN if it is unknown. */
  public double number(String column) {
    String text = text(column);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  @JsonValue
  public Map<String, Object> cells() {
    return cells;
  }
}

package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * Turns result records into named cells and back, for the journal and the CSV files alike. A column
 * is a record's component in snake case, so renaming a component breaks stored results.
 */
public final class Codec {
  /** Marks a column that runs of earlier builds lack. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface AddedLater {}

  /** Marks a cell that the CSV file leaves out. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface JournalOnly {}

  private static final SnakeCaseStrategy NAMES = new SnakeCaseStrategy();
  private static final Map<Class<?>, Map<String, RecordComponent>> COLUMNS =
      new ConcurrentHashMap<>();

  /** Ignores fields that later releases add. */
  public static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(NAMES)
          .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  static {
    for (Class<?> type : List.of(String.class, List.class, Map.class)) {
      JSON.configOverride(type).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
    }
  }

  private Codec() {}

  /** The type's columns by name, with those of a nested record in its place. */
  static Map<String, RecordComponent> columns(Class<?> type) {
    return COLUMNS.computeIfAbsent(type, Codec::flatten);
  }

  private static Map<String, RecordComponent> flatten(Class<?> type) {
    Map<String, RecordComponent> columns = new LinkedHashMap<>();
    for (RecordComponent part : type.getRecordComponents()) {
      String name = NAMES.translate(part.getName());
      columns.putAll(part.getType().isRecord() ? flatten(part.getType()) : Map.of(name, part));
    }
    return columns;
  }

  public static ObjectNode encode(Object row) {
    ObjectNode cells = JSON.valueToTree(row);
    cells.properties().stream()
        .filter(cell -> cell.getValue().isNull())
        .forEach(cell -> cell.setValue(cells.textNode("")));
    return cells;
  }

  /** The cells that tell a row from others: its text and its whole numbers. */
  public static List<String> names(Object row) {
    ObjectNode cells = encode(row);
    return columns(row.getClass()).entrySet().stream()
        .filter(column -> Set.of(String.class, int.class).contains(column.getValue().getType()))
        .map(column -> cells.path(column.getKey()).asText())
        .toList();
  }

  /**
   * Reads cells, which may be text, and refuses any that is missing or does not fit.
   *
   * @param place names the file and line of the cells, or of the element of an array at an index
   */
  public static <T> T decode(Class<T> type, ObjectNode cells, IntFunction<String> place)
      throws IOException {
    for (var column : columns(type).entrySet()) {
      String name = column.getKey();
      RecordComponent part = column.getValue();
      if (!cells.has(name)
          && !part.isAnnotationPresent(AddedLater.class)
          && !part.isAnnotationPresent(JournalOnly.class)) {
        throw new IOException(place.apply(0) + " has no " + name);
      }
      if (part.getType() == double.class
          && (!cells.has(name) || "".equals(cells.get(name).textValue()))) {
        cells.put(name, Double.NaN);
      }
    }
    return bind(type, cells, place);
  }

  /**
   * The same for a trial in the journal, where the first release left out what it did not know. A
   * missing cell beside a foreign one looks like a renamed column, and is still refused.
   */
  public static TrialResult decodeTrial(ObjectNode cells, IntFunction<String> place)
      throws IOException {
    var names = columns(TrialResult.class).keySet();
    if (cells.propertyStream().allMatch(cell -> names.contains(cell.getKey()))) {
      names.forEach(name -> cells.putIfAbsent(name, cells.textNode("")));
    }
    return decode(TrialResult.class, cells, place);
  }

  /** Reads a record of which any cell may be left out. */
  public static <T> T bind(Class<T> type, ObjectNode cells, IntFunction<String> place)
      throws IOException {
    try {
      return JSON.treeToValue(cells, type);
    } catch (JsonMappingException e) {
      String name = e.getPath().get(0).getFieldName();
      int index = e.getPath().get(e.getPath().size() - 1).getIndex();
      JsonNode cell = index < 0 ? cells.path(name) : cells.path(name).path(index);
      String text = cell.isTextual() ? cell.asText().replaceAll("\\s+", " ") : cell.toString();
      throw new IOException(place.apply(Math.max(0, index)) + " has '" + text + "' for " + name, e);
    }
  }
}

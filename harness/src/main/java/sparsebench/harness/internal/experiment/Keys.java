package sparsebench.harness.internal.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * A table of an experiment file. It checks each value as it is read, and remembers the keys asked
 * for, so that any other can be refused with the nearest valid one.
 */
public final class Keys {
  /** The values that a number may take. */
  public enum Range {
    POSITIVE("a positive number", v -> v > 0),
    NON_NEGATIVE("a number that is 0 or more", v -> v >= 0),
    CORRELATION("a number from 0 up to, but not, 1", v -> v >= 0 && v < 1),
    FRACTION("a number above 0 and at most 1", v -> v > 0 && v <= 1);

    private final String wanted;

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoublePredicate test;

    Range(String wanted, DoublePredicate test) {
      this.wanted = wanted;
      this.test = test;
    }
  }

  /** The most replicates, and the most that all settings of one experiment may have together. */
  public static final int MOST_PROBLEMS = 1_000_000;

  /**
   * The most that a count may be, by its key. Sizes of data are limited by the memory that they
   * need.
   */
  private static final Map<String, Integer> MOST =
      Map.of(
          "replicates",
          MOST_PROBLEMS,
          "lambda1_count",
          LambdaGrid.MOST_PENALTIES,
          "lambda2_count",
          LambdaGrid.MOST_PENALTIES,
          "points",
          LambdaGrid.MOST_PENALTIES,
          "blocks",
          10_000);

  private final String place;
  private final ObjectNode given;
  private final ObjectNode resolved = JsonNodeFactory.instance.objectNode();
  private final Set<String> known = new LinkedHashSet<>();
  private final List<Keys> children = new ArrayList<>();
  private Function<String, Optional<Keys>> fallbacks = key -> Optional.empty();

  /** {@code place} starts each message: the file, and the table within it. */
  public Keys(String place, ObjectNode given) {
    this.place = place;
    this.given = given;
  }

  /** From now on, {@code outer} supplies any key that this table lacks, but for its {@code own}. */
  public void inherit(Keys outer, Set<String> own) {
    fallbacks = key -> Optional.of(outer).filter(table -> !own.contains(key) && table.has(key));
  }

  /** Whether the file gives this key, which is valid from now on. */
  public boolean has(String key) {
    known.add(key);
    return giver(key).given.has(key);
  }

  /** The table whose value counts. */
  private Keys giver(String key) {
    return fallbacks.apply(key).filter(outer -> !given.has(key)).orElse(this);
  }

  private JsonNode value(String key) {
    return giver(key).given.get(key);
  }

  /** Whether the file gives this key as text, for one that takes a word in place of a number. */
  public boolean hasText(String key) {
    return has(key) && value(key).isTextual();
  }

  /** The keys that the file gives, for a table whose keys the user makes up. */
  public List<String> names() {
    return given.propertyStream().map(Map.Entry::getKey).toList();
  }

  /** A required whole number of at least {@code least}. */
  public int integer(String key, int least) {
    return toInteger(key, require(key), least);
  }

  public int integer(String key, int least, int fallback) {
    return has(key) ? integer(key, least) : resolved.put(key, fallback).get(key).intValue();
  }

  /** Any whole number. */
  public long whole(String key, long fallback) {
    JsonNode node = has(key) ? value(key) : resolved.numberNode(fallback);
    check(node.isIntegralNumber() && node.canConvertToLong(), key, "a whole number", node);
    resolved.put(key, node.longValue());
    return node.longValue();
  }

  /** A required number. */
  public double number(String key, Range range) {
    return toNumber(key, require(key), range);
  }

  public double number(String key, Range range, double fallback) {
    return has(key) ? number(key, range) : resolved.put(key, fallback).get(key).doubleValue();
  }

  /** Required text. */
  public String text(String key) {
    return toText(key, require(key));
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : resolved.put(key, fallback).get(key).textValue();
  }

  /** Required text that is safe in the name of a file and in a problem's id. */
  public String identifier(String key) {
    return identifier(key, text(key));
  }

  public String identifier(String key, String fallback) {
    String name = text(key, fallback);
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,79}")) {
      throw mistake(key, "must be up to 80 letters, digits, . _ or -, not '" + name + "'");
    }
    return name;
  }

  /** One of {@code choices}; the first by default. */
  public String choice(String key, List<String> choices) {
    String value = text(key, choices.get(0));
    if (!choices.contains(value)) {
      throw mistake(key, "cannot be '" + value + "'; " + suggestion(value, choices));
    }
    return value;
  }

  /** The same for constants, which the file spells in lower case. */
  public <E extends Enum<E>> E choice(String key, E[] values) {
    List<String> words = Arrays.stream(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[words.indexOf(choice(key, words))];
  }

  /** A required list of distinct whole numbers; one alone counts as a list, here and below. */
  public List<Integer> integers(String key, int least) {
    return distinct(key, list(key, node -> toInteger(key, node, least)));
  }

  /** A required list of distinct numbers. */
  public List<Double> numbers(String key, Range range) {
    return distinct(key, list(key, node -> toNumber(key, node, range)));
  }

  /** A list of texts; empty if the key is not given. */
  public List<String> texts(String key) {
    return has(key) ? list(key, node -> toText(key, node)) : List.of();
  }

  /** A required list of distinct numbers, texts or truth values, as a command line has them. */
  List<String> words(String key) {
    return distinct(
        key,
        list(
            key,
            node -> {
              check(node.isValueNode(), key, "a number, text in quotes, true or false", node);
              return node.asText();
            }));
  }

  /** A list of tables; empty if the key is not given. */
  public List<Keys> tables(String key) {
    return has(key) ? requiredTables(key) : List.of();
  }

  public List<Keys> requiredTables(String key) {
    List<JsonNode> nodes = list(key, node -> node);
    List<Keys> tables = new ArrayList<>();
    for (JsonNode node : nodes) {
      tables.add(child(key, key + " entry " + (tables.size() + 1), node));
    }
    resolved.putArray(key).addAll(tables.stream().map(Keys::resolved).toList());
    return tables;
  }

  public Optional<Keys> table(String key) {
    if (!has(key)) {
      return Optional.empty();
    }
    Keys table = child(key, "[" + key + "]", value(key));
    resolved.set(key, table.resolved);
    return Optional.of(table);
  }

  /** The error to throw about a key; {@code complaint} follows its name. */
  public UsageException mistake(String key, String complaint) {
    return new UsageException(giver(key).place + ": '" + key + "' " + complaint);
  }

  /** What was read, defaults included. Whatever is put here is part of the run's identity. */
  public ObjectNode resolved() {
    return resolved;
  }

  /** Refuses any key that nothing asked for, here and in the tables within. */
  public void refuseUnknown() {
    refuseUnknown(given);
    children.forEach(Keys::refuseUnknown);
  }

  /** Refuses any key of {@code table} that would not be valid here. */
  public void refuseUnknown(JsonNode table) {
    for (String key : (Iterable<String>) table::fieldNames) {
      if (!known.contains(key)) {
        throw new UsageException(place + ": unknown key '" + key + "'; " + suggestion(key, known));
      }
    }
  }

  /** Proposes the nearest of the valid words, and lists them all if none is close. */
  public static String suggestion(String word, Collection<String> valid) {
    Optional<String> nearest = valid.stream().min(Comparator.comparing(v -> distance(word, v)));
    String all = "choose from " + String.join(", ", valid);
    return nearest
        .map(v -> "did you mean '" + v + "'?" + (isClose(word, v) ? "" : " Or " + all))
        .orElse("none is valid here");
  }

  private static boolean isClose(String word, String valid) {
    return distance(word, valid) <= valid.length() / 3;
  }

  private static int distance(String word, String valid) {
    return LevenshteinDistance.getDefaultInstance().apply(word.toLowerCase(Locale.ROOT), valid);
  }

  private JsonNode require(String key) {
    if (!has(key)) {
      for (String other : (Iterable<String>) given::fieldNames) {
        if (!known.contains(other)
            && distance(other, key) <= (key.length() + 4) / 4
            && (other.length() > 1 || other.equalsIgnoreCase(key))) {
          throw mistake(key, "is missing; did you mean it where the file has '" + other + "'?");
        }
      }
      throw mistake(key, "is missing");
    }
    return resolved.<ObjectNode>set(key, value(key)).get(key);
  }

  private Keys child(String key, String name, JsonNode node) {
    check(node.isObject(), key, "a table, such as { key = value }", node);
    Keys table = new Keys(place + ", " + name, (ObjectNode) node);
    children.add(table);
    return table;
  }

  private <T> List<T> list(String key, Function<JsonNode, T> read) {
    JsonNode node = require(key);
    if (node.isArray() && node.isEmpty()) {
      throw mistake(key, "is an empty list");
    }
    return node.isArray() ? node.valueStream().map(read).toList() : List.of(read.apply(node));
  }

  private <T> List<T> distinct(String key, List<T> values) {
    if (Set.copyOf(values).size() < values.size()) {
      throw mistake(key, "has a value twice: " + values);
    }
    return values;
  }

  private int toInteger(String key, JsonNode node, int least) {
    int most = MOST.getOrDefault(key, Integer.MAX_VALUE);
    check(!(node.doubleValue() > most), key, "at most " + most, node);
    boolean whole = node.canConvertToExactIntegral() && node.canConvertToInt();
    check(whole && node.intValue() >= least, key, "a whole number of at least " + least, node);
    return node.intValue();
  }

  private double toNumber(String key, JsonNode node, Range range) {
    double value = node.doubleValue();
    boolean valid = node.isNumber() && Double.isFinite(value) && range.test.test(value);
    check(valid, key, range.wanted, node);
    return value;
  }

  private String toText(String key, JsonNode node) {
    check(node.isTextual(), key, "text in quotes", node);
    return node.textValue();
  }

  private void check(boolean valid, String key, String wanted, JsonNode node) {
    if (!valid) {
      throw mistake(key, "must be " + wanted + ", not " + node);
    }
  }
}

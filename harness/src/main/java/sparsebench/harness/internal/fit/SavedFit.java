package sparsebench.harness.internal.fit;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Numbering;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;

/**
 * What {@link FitJson} wrote, read back. The first release wrote only {@code path} and {@code
 * chosen}, so all else is optional.
 */
public final class SavedFit {
  /** The table prints six digits of a penalty, and users copy them from there. */
  private static final double SAME_PENALTY = 1e-5;

  /** One model of the path. */
  public record Point(
      double lambda1,
      double lambda2,
      double intercept,
      Map<String, Double> coefficients,
      String status) {}

  private final Path file;
  private final JsonNode root;

  private SavedFit(Path file, JsonNode root) {
    this.file = file;
    this.root = root;
  }

  public static SavedFit read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UsageException(file + ": this is a folder, not a file");
    }
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (InputStream in = Files.newInputStream(file)) {
      var fit = new SavedFit(file, mapper.readTree(in));
      if (fit.root.has("half_samples")) {
        throw new UsageException(
            file + ": --stability gives no model to predict with; fit with --cv or --lambda1");
      }
      fit.require("/path", path -> path.isArray() && !path.isEmpty(), "a list of points");
      return fit;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : ", line " + at.getLineNr() + ", character " + at.getColumnNr();
      String cause =
          Words.printable(e.getOriginalMessage()).replaceFirst("(: was| \\(|: expected).*", "");
      throw new UsageException(notAFit(file + place, cause), e);
    } catch (CharConversionException e) {
      throw new UsageException(notAFit(file.toString(), "it is not Unicode text"), e);
    }
  }

  private static String notAFit(String place, String cause) {
    return place + ": this is not what fit --format json writes (" + cause + ")";
  }

  private JsonNode require(String pointer, Predicate<JsonNode> test, String kind) {
    return require(root.at(pointer), pointer, test, kind);
  }

  private JsonNode require(JsonNode node, String place, Predicate<JsonNode> test, String kind) {
    if (!test.test(node)) {
      throw new UsageException(notAFit(file.toString(), Words.quote(place) + " must be " + kind));
    }
    return node;
  }

  private double number(JsonNode node, String place) {
    return require(node, place, n -> n.isNumber() && Double.isFinite(n.asDouble()), "a number")
        .asDouble();
  }

  private double number(int point, String key) {
    String pointer = "/path/" + point + "/" + key;
    return number(root.at(pointer), pointer);
  }

  private String text(String pointer) {
    return require(pointer, JsonNode::isTextual, "text").asText();
  }

  private List<String> texts(JsonNode list, String place) {
    List<String> texts = new ArrayList<>();
    require(list, place, node -> node.isArray() || node.isMissingNode(), "a list")
        .forEach(
            item ->
                texts.add(require(item, place, JsonNode::isTextual, "a list of text").asText()));
    return texts;
  }

  /** How to read new rows. A fit that does not name its response is taken to call it y. */
  public Coding coding() {
    String loss = root.has("loss") || root.has("labels") ? text("/loss") : LossKind.SQUARED.word();
    List<String> known = Stream.of(LossKind.values()).map(LossKind::word).toList();
    require("/loss", node -> known.contains(loss), String.join(" or ", known));
    List<Category> categories = new ArrayList<>();
    require("/categories", node -> node.isObject() || node.isMissingNode(), "an object")
        .properties()
        .forEach(
            one ->
                categories.add(
                    new Category(
                        one.getKey(), texts(one.getValue(), "/categories/" + one.getKey()))));
    return new Coding(
        root.has("response") ? text("/response") : "y",
        LossKind.named(loss).hasClasses ? new Labels(text("/labels/0"), text("/labels/1")) : null,
        categories,
        texts(root.path("missing_codes"), "/missing_codes"),
        root.has("numbering") ? numbering() : null,
        texts(root.path("case_sensitive"), "/case_sensitive"),
        root.has("means") ? numbers("/means") : null,
        root.path("joined_sex").asText());
  }

  private Numbering numbering() {
    return new Numbering(
        require("/numbering/first", n -> n.isInt() && (n.asInt() == 0 || n.asInt() == 1), "0 or 1")
            .asInt(),
        require("/numbering/width", n -> n.isInt() && n.asInt() > 0, "a count").asInt(),
        require("/numbering/libsvm", n -> n.isBoolean() || n.isMissingNode(), "true or false")
            .asBoolean());
  }

  /** The point at these penalties. Without them, it is the chosen one, or else the only one. */
  public Point point(@Nullable Double lambda1, @Nullable Double lambda2) {
    List<Integer> points = new ArrayList<>();
    root.get("path").forEach(point -> points.add(points.size()));
    if (root.has("chosen")) {
      int chosen =
          require(
                  "/chosen",
                  n ->
                      n.canConvertToExactIntegral()
                          && n.canConvertToInt()
                          && points.contains(n.asInt()),
                  "an index into the path")
              .asInt();
      if (lambda1 == null && lambda2 == null) {
        return point(chosen);
      }
      keep(points, "lambda1", lambda1 == null ? number(chosen, "lambda1") : lambda1);
      keep(points, "lambda2", lambda2 == null ? number(chosen, "lambda2") : lambda2);
    } else {
      keep(points, "lambda1", lambda1);
      keep(points, "lambda2", lambda2);
    }
    return point(points.get(0));
  }

  /** Keeps the points at one value of a penalty, which must be given if there are several. */
  private void keep(List<Integer> points, String key, @Nullable Double wanted) {
    List<Double> values = points.stream().map(k -> number(k, key)).distinct().sorted().toList();
    if (wanted == null) {
      if (values.size() > 1) {
        throw new UsageException(
            "%s has %s values of %s, from %s to %s, and none is chosen; give --%s, or fit with --cv"
                .formatted(
                    file,
                    values.size(),
                    key,
                    Digits.shortest(values.get(0)),
                    Digits.shortest(values.get(values.size() - 1)),
                    key));
      }
      return;
    }
    double nearest =
        values.stream().min(Comparator.comparingDouble(v -> Math.abs(v - wanted))).orElseThrow();
    if (!(Math.abs(nearest - wanted) <= SAME_PENALTY * nearest)) {
      throw new UsageException(
          "%s has no point at %s = %s; take the nearest, %s, or fit again with --%s %s"
              .formatted(
                  file,
                  key,
                  Digits.shortest(wanted),
                  Digits.shortest(nearest),
                  key,
                  Digits.shortest(wanted)));
    }
    points.removeIf(k -> number(k, key) != nearest);
  }

  private Map<String, Double> numbers(String pointer) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    require(pointer, JsonNode::isObject, "an object")
        .properties()
        .forEach(
            one -> numbers.put(one.getKey(), number(one.getValue(), pointer + "/" + one.getKey())));
    return numbers;
  }

  private Point point(int index) {
    Map<String, Double> coefficients = numbers("/path/" + index + "/coefficients");
    if (root.has("means")) {
      require(
          "/means",
          means -> coefficients.keySet().stream().allMatch(means::has),
          "there for every column of the model");
    }
    return new Point(
        number(index, "lambda1"),
        number(index, "lambda2"),
        number(index, "intercept"),
        coefficients,
        text("/path/" + index + "/status"));
  }
}

package sparsebench.harness.internal.fit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.format.Numbering;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;

/** A fit as JSON, at full precision. It streams, as Jackson's mapper is slow to start. */
public final class FitJson {
  private FitJson() {}

  public static void print(Fit fit, PrintWriter out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      json.writeStartObject();
      json.writeArrayFieldStart("path");
      for (Point point : fit.path()) {
        write(point, fit.scoreNames(), json);
      }
      json.writeEndArray();
      if (fit.crossValidated()) {
        json.writeNumberField("chosen", fit.choice().chosen());
      }
      write(fit.coding(), json);
      writeMeans(fit, json);
      fit.copies().write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static JsonGenerator generator(PrintWriter out) throws IOException {
    return JsonFactory.builder()
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .build()
        .createGenerator(out);
  }

  /** Of the columns that some point uses. */
  private static void writeMeans(Fit fit, JsonGenerator json) throws IOException {
    Map<String, Double> means = fit.coding().means();
    if (means != null) {
      Set<String> used = new HashSet<>();
      fit.path().forEach(point -> used.addAll(point.coefficients().keySet()));
      json.writeObjectFieldStart("means");
      for (Map.Entry<String, Double> mean : means.entrySet()) {
        if (used.contains(mean.getKey())) {
          write(mean.getKey(), mean.getValue(), json);
        }
      }
      json.writeEndObject();
    }
  }

  private static void write(Coding coding, JsonGenerator json) throws IOException {
    Labels labels = coding.labels();
    json.writeStringField("response", coding.response());
    json.writeStringField("loss", LossKind.ofResponse(labels != null).word());
    if (labels != null) {
      json.writeObjectFieldStart("labels");
      json.writeStringField("0", labels.zero());
      json.writeStringField("1", labels.one());
      json.writeEndObject();
    }
    if (!coding.categories().isEmpty()) {
      json.writeObjectFieldStart("categories");
      for (Category category : coding.categories()) {
        write(category.column(), category.levels(), json);
      }
      json.writeEndObject();
    }
    Numbering numbering = coding.numbering();
    if (numbering != null) {
      json.writeObjectFieldStart("numbering");
      json.writeNumberField("first", numbering.first());
      json.writeNumberField("width", numbering.width());
      if (numbering.libsvm()) {
        json.writeBooleanField("libsvm", true);
      }
      json.writeEndObject();
    }
    if (!coding.joinedSex().isEmpty()) {
      json.writeStringField("joined_sex", coding.joinedSex());
    }
    if (!coding.caseTwins().isEmpty()) {
      write("case_sensitive", coding.caseTwins(), json);
    }
    if (!coding.missingCodes().isEmpty()) {
      write("missing_codes", coding.missingCodes(), json);
    }
  }

  private static void write(String key, List<String> words, JsonGenerator json) throws IOException {
    json.writeFieldName(key);
    json.writeArray(words.toArray(String[]::new), 0, words.size());
  }

  private static void write(Point point, List<String> scoreNames, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    write("lambda1", point.lambda1(), json);
    write("lambda2", point.lambda2(), json);
    write("intercept", point.intercept(), json);
    json.writeObjectFieldStart("coefficients");
    for (Map.Entry<String, Double> entry : point.coefficients().entrySet()) {
      write(entry.getKey(), entry.getValue(), json);
    }
    json.writeEndObject();
    write("objective", point.objective(), json);
    write("gap", point.gap(), json);
    json.writeStringField("status", point.statusName());
    Score score = point.score();
    for (int k = 0; score != null && k < scoreNames.size(); k++) {
      write(scoreNames.get(k), score.value(k), json);
    }
    json.writeEndObject();
  }

  /** JSON has no NaN or infinity. */
  private static void write(String key, double value, JsonGenerator json) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}

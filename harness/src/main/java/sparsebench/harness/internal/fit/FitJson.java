package sparsebench.harness.internal.fit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;

/** A fit as JSON, at full precision. It streams, as Jackson's mapper is slow to start. */
public final class FitJson {
  private FitJson() {}

  public static void print(Fit fit, PrintWriter out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.writeStartObject();
      json.writeArrayFieldStart("path");
      for (Point point : fit.path()) {
        write(point, fit.lambda2(), json);
      }
      json.writeEndArray();
      if (fit.crossValidated()) {
        json.writeNumberField("chosen", fit.chosen());
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void write(Point point, double lambda2, JsonGenerator json) throws IOException {
    json.writeStartObject();
    write("lambda1", point.lambda1(), json);
    write("lambda2", lambda2, json);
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
    if (score != null) {
      write("cv_mse", score.mse(), json);
      write("cv_standard_error", score.standardError(), json);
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

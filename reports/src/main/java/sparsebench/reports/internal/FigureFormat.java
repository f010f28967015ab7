package sparsebench.reports.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The file formats in which a figure can be written. */
public enum FigureFormat {
  PNG,
  SVG,
  PDF;

  /** The format that the file's extension names, in either letter case. */
  public static Optional<FigureFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(f -> name.endsWith("." + f.extension())).findFirst();
  }

  public static FigureFormat require(Path file) throws IOException {
    return of(file)
        .orElseThrow(() -> new IOException(file + ": a figure's name ends in .png, .svg or .pdf"));
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}

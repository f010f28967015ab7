package sparsebench.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.figure.CoefficientPlot;
import sparsebench.reports.internal.figure.RatioChart;
import sparsebench.reports.internal.figure.RatioChart.Ratio;

class PlotFilesTest {
  private static final double[] PENALTIES = {10, 0, 1};
  private static final Map<String, double[]> PATHS =
      Map.of("基因\u0001 1.23456", new double[] {0, 3, 2}, "unused", new double[3]);

  @TempDir Path folder;

  private static CoefficientPlot.Paths paths(double[] penalties, Map<String, double[]> paths) {
    return new CoefficientPlot.Paths(
        "",
        "Penalty",
        penalties,
        paths,
        paths.keySet().stream().filter(name -> !"unused".equals(name)).toList());
  }

  @Test
  void coefficientPathsAreWrittenInTheFormatOfTheExtension() throws IOException {
    for (String name : List.of("path.svg", "path.PDF", "path.png")) {
      CoefficientPlot.write(folder.resolve(name), paths(PENALTIES, PATHS), null);
    }
    assertThat(Files.readString(folder.resolve("path.svg")))
        .contains("基因  1.23456")
        .doesNotContain("unused");
    assertThat(Files.readAllBytes(folder.resolve("path.PDF"))).startsWith('%', 'P', 'D', 'F');
    BufferedImage image = ImageIO.read(folder.resolve("path.png").toFile());
    int[] plotOnly = image.getRGB(0, 0, image.getWidth(), 700, null, 0, image.getWidth());
    assertThat(Arrays.stream(plotOnly).filter(pixel -> pixel == Palette.BLUE.getRGB()).count())
        .isGreaterThan(1000);
  }

  @Test
  void anEmptyModelStillPlots() throws IOException {
    CoefficientPlot.write(folder.resolve("zero.svg"), paths(new double[] {0}, Map.of()), null);
    assertThat(Files.readString(folder.resolve("zero.svg"))).contains("Every coefficient is zero");
  }

  @Test
  void anotherExtensionIsRefused() {
    assertThatThrownBy(
            () -> CoefficientPlot.write(folder.resolve("path.gif"), paths(PENALTIES, PATHS), null))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(".png, .svg or .pdf");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void ratiosPlotEvenWithoutAnInterval() throws IOException {
    List<Ratio> ratios =
        List.of(
            new Ratio("quadratic/small", 1.2, 1.1, 1.3, "slower"),
            new Ratio("lars/small", 1, 0, Double.POSITIVE_INFINITY, "inconclusive"),
            new Ratio("=mine", Double.NaN, Double.NaN, Double.NaN, "failed"));
    RatioChart.write(folder.resolve("ratios.svg"), ratios, 0.05);
    assertThat(Files.readString(folder.resolve("ratios.svg"))).contains("lars/small", "within 5%");
    assertThat(Files.readAllLines(folder.resolve("ratios.csv")))
        .contains("quadratic/small,1.2,1.1,1.3,slower", "'=mine,,,,failed");
  }
}

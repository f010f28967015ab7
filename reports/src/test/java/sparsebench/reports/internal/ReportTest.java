package sparsebench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import sparsebench.reports.internal.claim.JudgedClaim;
import sparsebench.reports.internal.claim.PublishedRun;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.page.Report;
import sparsebench.reports.internal.results.TableRow.PathTimes;
import sparsebench.reports.internal.table.Run;

class ReportTest {
  /** Kept after the tests, for the check that opens the page in a browser. */
  private static final Path SAMPLE = Path.of("target", "sample-run");

  private static Report.Summary summary;
  private static String page;

  @TempDir Path folder;

  @BeforeAll
  static void writeTheSampleWhereDecimalsHaveCommas() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      summary = Report.write(SampleRun.build().write(SAMPLE), View.WHOLE);
    } finally {
      Locale.setDefault(before);
    }
    page = Files.readString(summary.page());
  }

  @Test
  void everyFigureComesInFourFilesNamedAfterItsExperiment() throws IOException {
    assertThat(summary.warnings()).isEmpty();
    for (String name :
        List.of(
            "geometry-penalties",
            "convergence",
            "convergence-tightness",
            "qtl",
            "qtl-cv",
            "speed-ratio",
            "accuracy-cpu",
            "accuracy-cpu-overview",
            "accuracy-cpu-by-correlation",
            "support",
            "race",
            "penalties",
            "performance-profile")) {
      Path figures = SAMPLE.resolve("figures");
      assertThat(ImageIO.read(figures.resolve(name + ".png").toFile()).getWidth())
          .isGreaterThan(500);
      assertThat(figures.resolve(name + ".svg")).content(UTF_8).contains("<text");
      assertThat(Files.readAllBytes(figures.resolve(name + ".pdf"))).startsWith('%', 'P', 'D', 'F');
      assertThat(Files.readAllLines(figures.resolve(name + ".csv"))).hasSizeGreaterThan(1);
      assertThat(page).contains("download=\"" + name + ".pdf\" href=\"data:application/pdf;");
    }
  }

  @Test
  void thePageSaysWhatRanAndWhatDidNot() {
    assertThat(summary.claims()).hasSize(8);
    assertThat(page)
        .contains("r-lars needs the R package lars", "most replicates", "2 trials failed")
        .contains("Made-up 3000", "0123abc", "sparsebench run --seed 7")
        .doesNotContain("partial run");
  }

  @Test
  void aPublishedFindingStandsBesideItsClaim() throws IOException {
    List<JudgedClaim> claims = JudgedClaim.of(Run.read(SAMPLE));
    assertThat(claims).hasSize(8);
    for (JudgedClaim judged : claims) {
      String published = PublishedRun.on(judged.claim());
      assertThat(published).doesNotStartWith(judged.finding().ours()).containsPattern("\\d");
      assertThat(page).contains("class=\"published\">" + published);
    }
  }

  @Test
  void aMapsRangeIsGivenByBothReadings() throws IOException {
    RunFolder run = new RunFolder().experiment("speed-ratio");
    float[] fractions = {1, 0.5f};
    Map.of("quadratic", new float[] {2, 3}, "coordinate", new float[] {2, 6})
        .forEach(
            (solver, times) ->
                run.add(new PathTimes("", "", 1, 50, 100, 30, 0.8, 1, solver, fractions, times)));
    run.trial(100, 0.8, 1, "quadratic", 1, 0);
    Report.write(run.write(folder), View.WHOLE);
    assertThat(Files.readAllLines(folder.resolve("exports/speed-ratio-ranges.csv")))
        .endsWith(
            "50,100,30,0.8,coordinate,the path so far,1.0,1.5,2.0,,",
            "50,100,30,0.8,coordinate,one penalty,1.0,2.5,4.0,,");
  }

  @Test
  void theRaceShowsTheBuildAndEmptyCallOfEachPeerThatHasOne() throws IOException {
    assertThat(Files.readAllLines(SAMPLE.resolve("exports/race-empty-calls.csv")))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("glmnet,GCC 12 -O3,0.025,");
  }

  @Test
  void aFiguresCsvHoldsWhatIsDrawn() throws IOException {
    try (var csv =
        CsvReader.builder().ofNamedCsvRecord(SAMPLE.resolve("figures/accuracy-cpu.csv"))) {
      var lars = csv.stream().filter(row -> row.getField("solver").equals("lars")).toList().get(0);
      assertThat(lars.getField("panel")).isEqualTo("p = 100, n = 50");
      assertThat(lars.getField("trials")).isEqualTo("3");
      assertThat(lars.getField("distance")).as("the zero itself, not its floor").isEqualTo("0.0");
    }
  }

  @Test
  void theOverviewsMediansCountTheProblemsThatASolverMissed() throws IOException {
    RunFolder run = new RunFolder().experiment("accuracy-cpu");
    for (int replicate = 1; replicate <= 3; replicate++) {
      run.trial(100, 0.1, replicate, "glmnet", replicate, 0.1).put("tolerance", 1e-4);
      run.trial(100, 0.1, replicate, "glmnet", 10 * replicate, 1e-4)
          .put("tolerance", 1e-7)
          .put("status", replicate == 1 ? "timeout" : "ok");
      run.trial(100, 0.1, replicate, "glmnet", 100, replicate == 1 ? 0 : 1e-6);
    }
    Report.write(run.write(folder), View.WHOLE);
    assertThat(Files.readAllLines(folder.resolve("figures/accuracy-cpu-overview.csv")))
        .endsWith("\"p = 100, n = 50\",glmnet,any,2.0", "\"p = 100, n = 50\",glmnet,0.001,30.0");
  }

  @Test
  void aUsersTextStaysText() throws Exception {
    assertThat(page).doesNotContain("<script>x()", "<img src=x").contains("&lt;script&gt;x()");
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
    Document svg = parser.parse(SAMPLE.resolve("figures/penalties.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(
            svg.getElementsByTagName("text")
                .item(0)
                .getAttributes()
                .getNamedItem("style")
                .getNodeValue())
        .endsWith("sans-serif;font-size:9px;");
    assertThat(svg.getDocumentElement().getTextContent()).contains(SampleRun.HOSTILE, "ρ = 0.8");
    assertThat(SAMPLE.resolve("figures/penalties.csv"))
        .content(UTF_8)
        .contains(",'=1+1")
        .doesNotContain(",=");
    assertThat(SAMPLE.resolve("exports/penalties-times.tex"))
        .content(UTF_8)
        .contains("\\&\\textbackslash{}input\\{a\\}\\_\\%")
        .doesNotContain("\\input");
  }

  @Test
  void pdfTextIsSetInAnEmbeddedFont() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(SAMPLE.resolve("figures/accuracy-cpu.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("quadratic", "ρ = 0.4");
    }
  }

  @Test
  void aPartialRunIsSaidToBeOne() throws IOException {
    RunFolder run = new RunFolder().experiment("support", "support", 40).experiment("geometry");
    run.experiment("accuracy-cpu", "accuracy-cpu", 12).trial(100, 0.1, 0, "lars", 1e-3, 0);
    Report.Summary partial = Report.write(run.write(folder), View.WHOLE);
    assertThat(partial.warnings()).isEmpty();
    assertThat(partial.claims()).isEmpty();
    assertThat(partial.page())
        .content(UTF_8)
        .contains("partial run", "support has 0 of 40 trials", "accuracy-cpu has 1 of 12 trials")
        .contains("geometry has 0 of 1 problem");
    assertThat(folder.resolve("figures/accuracy-cpu.png")).exists();
  }

  @Test
  void experimentsWhoseTrialsAllFailedStillGetAPage() throws IOException {
    RunFolder run = new RunFolder();
    for (String kind : List.of("speed-ratio", "accuracy-cpu", "support", "race", "penalties")) {
      run.experiment(kind)
          .trial(100, 0.1, 0, "quadratic", Double.NaN, Double.NaN)
          .put("status", "timeout");
    }
    Report.Summary failed = Report.write(run.write(folder), View.WHOLE);
    assertThat(failed.warnings()).isEmpty();
    assertThat(failed.page()).content(UTF_8).contains("5 trials failed");
  }

  @Test
  void anExperimentsNameCannotLeadOutOfTheFolder() throws IOException {
    RunFolder run = new RunFolder();
    for (String name : List.of("../up", "..\\up")) {
      run.experiment(name, "accuracy-cpu", 1)
          .trial(100, Double.NaN, 0, "quadratic", 1e-3, 1e-14)
          .put("data", "mine.csv");
    }
    Report.write(run.write(folder), View.WHOLE);
    assertThat(folder.resolve("figures/_up.svg")).content(UTF_8).contains("mine.csv");
    assertThat(folder.resolve("figures/_up-2.svg")).exists();
    assertThat(folder.resolve("up.svg")).doesNotExist();
  }

  @Test
  void aFolderThatIsNotARunIsRefused() throws IOException {
    assertThatThrownBy(() -> Report.write(folder, View.WHOLE))
        .hasMessageContaining("it has no manifest.json");
    Files.writeString(folder.resolve("manifest.json"), "{\"format\": 2}");
    assertThatThrownBy(() -> Report.write(folder, View.WHOLE))
        .hasMessageContaining("has format version 2");
    Files.writeString(folder.resolve("manifest.json"), "{\"form");
    assertThatThrownBy(() -> Report.write(folder, View.WHOLE)).hasMessageContaining("is damaged");
  }
}

package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way from a panel to markers, on the walkthrough's example. */
class MarkersTest {
  private static final Path PANEL = Path.of("../scripts/examples/panel.bed");
  private static final Path TRAITS = Path.of("../scripts/examples/traits.tsv");

  /** Those that the example's trait was drawn from, and the copy of one. */
  private static final List<String> CAUSES =
      List.of("snp120_A", "snp412_G", "snp413_A", "snp877_A", "snp1303_T");

  @TempDir Path folder;

  private static Invocation fit(Object... flags) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "fit",
                    PANEL,
                    "--response-file",
                    TRAITS,
                    "--response height --missing mean --unpenalized sex,age"),
                Stream.of(flags))
            .toArray());
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void everyFormatHasTheStableMarkers() {
    Invocation csv = fit("--stability 20 --format csv");
    List<String[]> rows = csv.out().lines().map(line -> line.split(",")).toList();
    assertThat(rows).hasSize(1503).startsWith(new String[] {"column", "frequency"});
    assertThat(
            rows.stream()
                .skip(1)
                .filter(row -> Double.parseDouble(row[1]) >= 0.9)
                .map(row -> row[0])
                .filter(name -> name.startsWith("snp")))
        .hasSameElementsAs(CAUSES);
    assertThat(csv.err()).contains("false selections", "'snp412_G', 'snp413_A' are copies");
    JsonNode json = fit("--stability 20 --format json").json();
    assertThat(json.at("/frequencies/" + rows.get(20)[0]).asText()).isEqualTo(rows.get(20)[1]);
    assertThat(json.get("false_selections").asDouble()).isBetween(0.5, 1.0);
    assertThat(fit("--stability 20 --format csv --seed 2").out()).isNotEqualTo(csv.out());
  }

  @Test
  void predictionsCarryIdsAndUseTheFitsMeans() throws IOException {
    JsonNode json = fit("--lambda1 20 --format json").json();
    assertThat(json.get("copies").toString()).isEqualTo("[[\"snp412_G\",\"snp413_A\"]]");
    Path saved = save("fit.json", json.toString());
    Invocation all = Invocation.of("predict", saved, PANEL, "--response-file", TRAITS, "--id IID");
    assertThat(all.out())
        .startsWith("IID,prediction\nP001,1")
        .hasLineCount(301)
        .doesNotContain("NA");
    assertThat(all.err()).contains("means stand in", "on 300 rows of 'height'");
    assertThat(
            Invocation.of("predict", saved, PANEL, "--response-file", TRAITS, "--missing drop-rows")
                .out())
        .contains("\nNA\n");
  }

  @Test
  void meansStandInForNumbersCodesAndLevels() throws IOException {
    Path holes = save("holes.csv", "x,g,y\n1,a,2\n-99,b,7\n3,a,3\n8,,9\nNA,b,5\n4,a,1\n5,b,NA\n");
    Path filled = save("filled.csv", "x,g=b,y\n1,0,2\n4,1,7\n3,0,3\n8,0.4,9\n4,1,5\n4,0,1\n");
    String flags = "--response y --lambda1 0.1 --format json";
    JsonNode fit =
        Invocation.of("fit", holes, flags, "--text categories --missing mean --missing-code -99")
            .json();
    JsonNode expected = Invocation.of("fit", filled, flags).json();
    assertThat(fit.at("/path/0/objective").asDouble())
        .isCloseTo(expected.at("/path/0/objective").asDouble(), within(1e-12));
    Path rows = save("new.csv", "id,x,g\n=1+1,NA,\n\"a,b\",-99,NA\nNA,,\n");
    List<String> lines =
        Invocation.of("predict", save("fit.json", fit.toString()), rows, "--id id")
            .out()
            .lines()
            .toList();
    assertThat(lines)
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .containsExactly("id", "'=1+1", "\"a,b\"", "NA");
    assertThat(lines.subList(1, 4))
        .allSatisfy(
            line ->
                assertThat(Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                    .isCloseTo(4.5, within(1e-12)));
    Invocation.of("predict", save("plain.json", expected.toString()), filled, "--missing mean")
        .assertRefused("fit again with --missing mean");
  }

  @Test
  void aCovariateIsFreeOfTheRidgeToo() throws IOException {
    Path file = save("data.csv", "site,x,y\nn,1,1\nn,-1,-1\ns,1,7\ns,-1,5\n");
    String flags = "--response y --text categories --lambda1 0.1 --lambda2 0.5 --format json";
    assertThat(
            Invocation.of("fit", file, flags, "--unpenalized site")
                .json()
                .at("/path/0/coefficients/site=s")
                .asDouble())
        .isCloseTo(6, within(1e-12));
    Invocation.of("fit", file, flags, "--unpenalized sote")
        .assertRefused("--unpenalized: there is no column 'sote'");
    Invocation.of("fit", file, flags, "--unpenalized y").assertRefused("is the response");
  }

  @Test
  void thePlotNamesTheChosenColumnsAndNoOther() throws IOException {
    Path plot = folder.resolve("path.svg");
    JsonNode json = fit("--cv 3 --lambda1 40,12,1 --format json --plot", plot).json();
    List<String> chosen =
        json.get("path")
            .get(json.get("chosen").asInt())
            .get("coefficients")
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(name -> name.startsWith("snp"))
            .toList();
    assertThat(
            Pattern.compile("snp\\d+_[ACGT]")
                .matcher(Files.readString(plot))
                .results()
                .map(MatchResult::group)
                .toList())
        .hasSameElementsAs(chosen)
        .isNotEmpty();
  }

  @Test
  void runTakesAPanel() {
    Invocation plan =
        Invocation.of(
            "run race --dry-run --solvers quadratic --data",
            PANEL,
            "--response-file",
            TRAITS,
            "--response height --missing mean");
    assertThat(plan.status()).as(plan.err()).isZero();
    assertThat(plan.err()).contains("means stand in for 4533 missing values");
  }

  /** A model of y on the table's sex alone. */
  private Path fitOnSex(Path table) throws IOException {
    String flags = "--response y --missing mean --unpenalized sex --lambda1 9 --format json";
    return save(
        "fit.json", Invocation.of("fit", PANEL, "--response-file", table, flags).json().toString());
  }

  private static double[] firstTwoPredictions(Path fit, Path table) {
    return Invocation.of("predict", fit, PANEL, "--response-file", table)
        .out()
        .lines()
        .skip(1)
        .limit(2)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void aSexFromTheResponseFileIsNotReplacedByThePanels() throws IOException {
    Path table = save("sex.txt", "IID sex y\nP001 0 1\nP002 1 5\nP003 0 2\nP004 1 7\n");
    Path saved = fitOnSex(table);
    Invocation.of("predict", saved, PANEL).assertRefused("took 'SEX' from its --response-file");
    assertThat(firstTwoPredictions(saved, table))
        .containsExactly(new double[] {1.5, 6}, within(1e-12));
  }

  @Test
  void anUnknownSexIsMissingWhoeverElseIsInTheFile() throws IOException {
    Path saved = fitOnSex(save("sex.txt", "IID sex y\nP001 1 1\nP002 2 5\nP003 1 2\nP004 2 7\n"));
    assertThat(firstTwoPredictions(saved, save("new.txt", "IID sex\nP001 0\nP002 1\n")))
        .containsExactly(new double[] {3.75, 1.5}, within(1e-12));
  }
}

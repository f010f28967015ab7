package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class FormatsTest {
  private static final Judgement JUDGEMENT =
      new Judgement(
          "a & b",
          List.of(),
          List.of(),
          List.of(
              Finding.of("<b>|\"x\"", Verdict.WRONG, "line\none\0"),
              Finding.of("gone", Verdict.ONLY_OLD, ""),
              Finding.of("fine", Verdict.SAME, "")),
          0.05);

  @Test
  void junitXmlParsesAndCountsItsCases() throws Exception {
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(Formats.junit(JUDGEMENT))))
            .getDocumentElement();
    assertThat(List.of("tests", "failures", "skipped"))
        .map(suite::getAttribute)
        .containsExactly("3", "1", "1");
    Element failed = (Element) suite.getElementsByTagName("failure").item(0).getParentNode();
    assertThat(failed.getAttribute("name")).isEqualTo("<b>|\"x\"");
  }

  @Test
  void openSolversAreNamedUnlessSomethingRegressed() {
    List<Finding> solvers =
        List.of(Finding.of("a", Verdict.SAME, ""), Finding.of("b", Verdict.INCONCLUSIVE, ""));
    Finding unclear = Finding.of("a/x", Verdict.INCONCLUSIVE, "");
    Finding wrong = Finding.of("a/y", Verdict.WRONG, "");
    assertThat(new Judgement("", List.of(), solvers, List.of(unclear), 0.05).concerns())
        .isEqualTo("b inconclusive");
    assertThat(new Judgement("", List.of(), solvers, List.of(unclear, wrong), 0.05).concerns())
        .isEqualTo("a/y wrong");
  }

  @Test
  void namesStayTextInMarkdown() {
    assertThat(Formats.markdown(JUDGEMENT))
        .startsWith("### Regression: 1 wrong, 1 same, 1 only old.")
        .contains("| **\\<b>\\|\"x\"** | **wrong** |\n")
        .contains(": line one");
  }
}

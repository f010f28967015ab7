package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.joining;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sparsebench.harness.internal.TextTable;

/** A judgement as text for a terminal, Markdown for a pull request and XML for a CI server. */
public final class Formats {
  private Formats() {}

  public static String terminal(Judgement judgement) {
    List<List<String>> table = judgement.table();
    List<String> lines = new ArrayList<>(List.of(judgement.title(), ""));
    lines.addAll(TextTable.lines(table, table.get(0).size()));
    for (List<String> block : List.of(judgement.details(), judgement.notes())) {
      if (!block.isEmpty()) {
        lines.add("");
        lines.addAll(block);
      }
    }
    lines.addAll(List.of("", judgement.summary()));
    return lines.stream().map(Formats::printable).collect(joining("\n", "", "\n"));
  }

  static String markdown(Judgement judgement) {
    List<List<String>> table = judgement.table();
    List<String> lines = new ArrayList<>();
    lines.addAll(List.of("### " + judgement.summary(), "", escape(judgement.title()), ""));
    judgement.notes().forEach(note -> lines.addAll(List.of("> " + escape(note), "")));
    for (int k = 0; k < table.size(); k++) {
      String mark = k > 0 && judgement.findings().get(k - 1).verdict().isRegression() ? "**" : "";
      lines.add(
          table.get(k).stream()
              .map(cell -> cell.isEmpty() ? "" : mark + escape(cell) + mark)
              .collect(joining(" | ", "| ", " |")));
      if (k == 0) {
        lines.add("|" + "---|".repeat(table.get(0).size()));
      }
    }
    lines.add("");
    judgement.details().forEach(detail -> lines.add("- " + escape(detail)));
    return String.join("\n", lines).stripTrailing() + "\n";
  }

  /** A regression is a failure, and a benchmark without a clear verdict is skipped. */
  static String junit(Judgement judgement) {
    List<Finding> findings = judgement.findings();
    List<String> tags = findings.stream().map(finding -> tag(finding.verdict())).toList();
    List<List<String>> table = judgement.table();
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", printable(judgement.title()));
      xml.writeAttribute("tests", Integer.toString(findings.size()));
      xml.writeAttribute("failures", Integer.toString(Collections.frequency(tags, "failure")));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", Integer.toString(Collections.frequency(tags, "skipped")));
      for (int k = 0; k < findings.size(); k++) {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "sparsebench.regress");
        xml.writeAttribute("name", printable(findings.get(k).name()));
        xml.writeStartElement(tags.get(k));
        if (!tags.get(k).equals("system-out")) {
          xml.writeAttribute("message", findings.get(k).verdict().label());
        }
        xml.writeCharacters(printable(describe(table.get(0), table.get(k + 1), findings.get(k))));
        xml.writeEndElement();
        xml.writeEndElement();
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static String tag(Verdict verdict) {
    return switch (verdict) {
      case WRONG, MORE_WORK, SLOWER -> "failure";
      case FASTER, SAME, FIXED -> "system-out";
      case FAILS_ON_BOTH, INCONCLUSIVE, ONLY_OLD, ONLY_NEW -> "skipped";
    };
  }

  private static String describe(List<String> header, List<String> row, Finding finding) {
    return IntStream.range(1, row.size())
        .filter(k -> !row.get(k).isEmpty())
        .mapToObj(k -> header.get(k) + ": " + row.get(k))
        .collect(joining("; ", "", finding.detail().isEmpty() ? "" : "; " + finding.detail()));
  }

  private static String escape(String text) {
    return printable(text).replaceAll("[\\\\`*_\\[\\]<|~&#$@]", "\\\\$0");
  }

  /** Names and messages come from users' code, and may hold what XML or a terminal cannot. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }
}

package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.joining;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sparsebench.harness.internal.TextTable;
import sparsebench.reports.internal.results.CommitResult;

/** A judgement as text for a terminal, Markdown for a pull request and XML for a CI server. */
public final class Formats {
  private Formats() {}

  public static String terminal(Judgement judgement) {
    List<String> lines = new ArrayList<>(List.of(judgement.title()));
    for (Judgement.Listing listing : judgement.listings()) {
      lines.add("");
      lines.addAll(TextTable.lines(listing.cells(), listing.cells().get(0).size()));
    }
    for (List<String> block : List.of(judgement.details(), judgement.notes())) {
      if (!block.isEmpty()) {
        lines.add("");
        lines.addAll(block);
      }
    }
    lines.addAll(List.of("", judgement.summary()));
    return text(lines);
  }

  /** A row for each commit that was looked at, with each solver's time against the reference. */
  public static String terminal(History.Result history) {
    List<String> timed =
        history.commits().stream()
            .flatMap(commit -> commit.comparison().solvers().stream())
            .filter(change -> Double.isFinite(change.time()))
            .map(CommitResult.SolverChange::solver)
            .distinct()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(List.of("commit", "verdict"), timed, List.of("subject"))
            .flatMap(List::stream)
            .toList());
    for (CommitResult commit : history.commits()) {
      List<String> row = new ArrayList<>(List.of(commit.id(), commit.comparison().verdict()));
      for (String solver : timed) {
        double ratio = commit.change(solver).time();
        row.add(Double.isNaN(ratio) ? "" : String.format(Locale.ROOT, "%.3f", ratio));
      }
      row.add(commit.subject());
      if (!commit.comparison().verdict().equals(CommitResult.UNMEASURED)) {
        rows.add(row);
      }
    }
    List<String> lines = new ArrayList<>(TextTable.lines(rows, rows.get(0).size()));
    lines.add("");
    lines.addAll(history.conclusion());
    return text(lines);
  }

  private static String text(List<String> lines) {
    return lines.stream().map(Formats::printable).collect(joining("\n", "", "\n"));
  }

  static String markdown(Judgement judgement) {
    List<String> lines = new ArrayList<>();
    lines.addAll(List.of("### " + judgement.summary(), "", escape(judgement.title()), ""));
    judgement.notes().forEach(note -> lines.addAll(List.of("> " + escape(note), "")));
    for (Judgement.Listing listing : judgement.listings()) {
      List<List<String>> table = listing.cells();
      for (int k = 0; k < table.size(); k++) {
        String mark = k > 0 && listing.findings().get(k - 1).verdict().isRegression() ? "**" : "";
        lines.add(
            table.get(k).stream()
                .map(cell -> cell.isEmpty() ? "" : mark + escape(cell) + mark)
                .collect(joining(" | ", "| ", " |")));
        if (k == 0) {
          lines.add("|" + "---|".repeat(table.get(0).size()));
        }
      }
      lines.add("");
    }
    judgement.details().forEach(detail -> lines.add("- " + escape(detail)));
    return String.join("\n", lines).stripTrailing() + "\n";
  }

  /** A regression is a failure, and a benchmark without a clear verdict is skipped. */
  static String junit(Judgement judgement) {
    List<Finding> findings = new ArrayList<>();
    List<String> descriptions = new ArrayList<>();
    for (Judgement.Listing listing : judgement.listings()) {
      for (int k = 0; k < listing.findings().size(); k++) {
        Finding finding = listing.findings().get(k);
        // Without a pooled time, a solver's line only repeats its benchmarks.
        if (finding.time().isPresent() || !judgement.solvers().contains(finding)) {
          findings.add(finding);
          descriptions.add(describe(listing.cells().get(0), listing.cells().get(k + 1), finding));
        }
      }
    }
    List<String> tags = findings.stream().map(finding -> tag(finding.verdict())).toList();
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
        xml.writeCharacters(printable(descriptions.get(k)));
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
      case WRONG, TIMED_OUT, MORE_WORK, SLOWER -> "failure";
      case FASTER, SAME, FIXED -> "system-out";
      case FAILS_ON_BOTH, INCONCLUSIVE, ONLY_OLD, ONLY_NEW -> "skipped";
    };
  }

  private static String describe(List<String> header, List<String> row, Finding finding) {
    return IntStream.range(1, row.size())
        .filter(k -> !row.get(k).isEmpty() && !row.get(k).equals(finding.detail()))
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

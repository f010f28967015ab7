package sparsebench.reports.internal.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import sparsebench.reports.internal.claim.JudgedClaim;
import sparsebench.reports.internal.figure.Section;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Run;

/** Everything that {@code index.html} shows. */
public record Page(
    Run run,
    List<JudgedClaim> claims,
    List<Download> claimFiles,
    List<Chapter> chapters,
    List<Download> resultFiles,
    List<String> warnings) {

  /** One experiment's part of the page. */
  public record Chapter(String name, String leftOut, List<Figure> figures, List<Table> tables) {
    public boolean isEmpty() {
      return figures.isEmpty() && tables.isEmpty();
    }
  }

  /** A figure; its PNG file, if there is one, is the picture shown. */
  public record Figure(String title, String caption, List<Download> files) {}

  /** A table with its exports. */
  public record Table(Section.Summary summary, List<Download> files) {}

  /** For each unfinished experiment, how far it got. */
  public List<String> unfinished() {
    return run.experiments().stream()
        .filter(ExperimentResults::isPartial)
        .map(experiment -> experiment.name() + " has " + experiment.progress())
        .toList();
  }

  /** This folder's place among the shards of a run, or the empty string if it is the whole. */
  public String shard() {
    return run.about("shard").equals("1/1") ? "" : run.about("shard");
  }

  /** Each peer that was not installed, with the package it needs. */
  public List<String> missingPeers() {
    List<String> missing = new ArrayList<>();
    for (JsonNode peer : run.manifest().path("peers")) {
      if (!peer.path("installed").asBoolean()) {
        missing.add(peer.path("name").asText() + " needs " + peer.path("needs").asText(""));
      }
    }
    return missing;
  }

  public Grid peers() {
    Grid grid = new Grid("Peer", "Version", "BLAS");
    for (JsonNode peer : run.manifest().path("peers")) {
      if (peer.path("installed").asBoolean()) {
        grid.add(
            peer.path("name").asText(),
            peer.path("version").asText(""),
            peer.path("blas").asText(""));
      } else {
        grid.add(
            peer.path("name").asText(),
            "not installed: needs " + peer.path("needs").asText(""),
            "");
      }
    }
    return grid;
  }

  public Grid machine() {
    Grid grid = new Grid("Item", "Value");
    run.manifest()
        .path("environment")
        .properties()
        .forEach(e -> grid.add(e.getKey(), e.getValue().asText()));
    grid.add("Commit", run.about("commit"));
    grid.add("Seed", run.about("seed"));
    return grid;
  }

  /** The experiments as they were resolved, defaults and all. */
  public String settings() {
    return run.manifest().path("experiments").toPrettyString();
  }
}

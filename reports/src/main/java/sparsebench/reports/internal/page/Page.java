package sparsebench.reports.internal.page;

import java.util.List;
import sparsebench.reports.internal.claim.JudgedClaim;
import sparsebench.reports.internal.figure.Section;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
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
        .map(experiment -> experiment.plan().name() + " has " + experiment.progress())
        .toList();
  }

  /** This folder's place among the shards of a run, or the empty string if it is the whole. */
  public String shard() {
    return run.manifest().shard().equals("1/1") ? "" : run.manifest().shard();
  }

  /** The warning that kept timings have aged, or the empty string. */
  public String drift() {
    return run.manifest().environment().getOrDefault(Manifest.DRIFT, "");
  }

  /** Each peer that was not installed, with the package it needs. */
  public List<String> missingPeers() {
    return run.manifest().peers().stream()
        .filter(peer -> !peer.installed())
        .map(peer -> peer.name() + " needs " + peer.needs())
        .toList();
  }

  public Grid peers() {
    Grid grid = new Grid("Peer", "Version", "BLAS", "Build", "Empty call (ms)");
    for (PeerStatus peer : run.manifest().peers()) {
      String version = peer.installed() ? peer.version() : "not installed: needs " + peer.needs();
      grid.add(peer.name(), version, peer.blas(), peer.build(), peer.emptyCallMilliseconds());
    }
    return grid;
  }

  public Grid machine() {
    Grid grid = new Grid("Item", "Value");
    run.manifest().environment().forEach(grid::add);
    grid.add("Commit", run.manifest().commit());
    grid.add("Seed", Long.toString(run.manifest().seed()));
    return grid;
  }

  /** The experiments as they were resolved, defaults and all. */
  public String settings() {
    return Codec.JSON.valueToTree(run.manifest().experiments()).toPrettyString();
  }
}

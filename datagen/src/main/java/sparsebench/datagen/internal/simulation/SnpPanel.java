package sparsebench.datagen.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;

/**
 * A simulated panel of inbred lines, coded 0 and 2. Each line is a mosaic of a few founders, so
 * neighbouring markers are in linkage and some repeat each other, as on a real chip.
 */
public final class SnpPanel {
  /** The number of lines in the paper's maize panel. */
  public static final int PAPER_LINES = 261;

  /** The number of markers in the paper's maize panel. */
  public static final int PAPER_MARKERS = 29_849;

  private static final int CHROMOSOMES = 10;
  private static final int FOUNDERS = 16;
  private static final int CAUSAL_MARKERS = 50;
  private static final double HERITABILITY = 0.8;

  /** The chance that a line changes founder between two markers. */
  private static final double RECOMBINATION = 0.005;

  /** The chance that a founder's allele is drawn afresh rather than kept from the last marker. */
  private static final double FRESH_ALLELE = 0.4;

  private SnpPanel() {}

  /** A panel, and a trait to which up to 50 of its markers add. */
  public static Sample draw(int lines, int markers, long seed, int replicate) {
    if (lines < 2 || markers < 1) {
      throw new DataException("a SNP panel needs at least 2 lines and 1 marker");
    }
    Memory.requireTable("the simulated panel", lines, markers + 1L);
    UniformRandomProvider random =
        Seeds.stream(seed, "snp/" + lines + "/" + markers + "/" + replicate);
    double[][] columns = new double[markers][];
    List<String> names = new ArrayList<>();
    for (int chromosome = 1; chromosome <= CHROMOSOMES; chromosome++) {
      int[] founderOfLine = random.ints(lines, 0, FOUNDERS).toArray();
      double[] alleles = new double[FOUNDERS];
      for (int k = 1; names.size() < (long) markers * chromosome / CHROMOSOMES; k++) {
        columns[names.size()] = nextMarker(founderOfLine, alleles, random);
        names.add("chr" + chromosome + "_" + k);
      }
    }
    return withTrait(names, columns, random);
  }

  /** Steps along the chromosome until the lines differ: chips keep no monomorphic marker. */
  private static double[] nextMarker(
      int[] founderOfLine, double[] alleles, UniformRandomProvider random) {
    double[] marker = new double[founderOfLine.length];
    boolean varies = false;
    while (!varies) {
      double frequency = random.nextDouble(0.1, 0.9);
      for (int founder = 0; founder < FOUNDERS; founder++) {
        if (random.nextDouble() < FRESH_ALLELE) {
          alleles[founder] = random.nextDouble() < frequency ? 2 : 0;
        }
      }
      for (int i = 0; i < marker.length; i++) {
        if (random.nextDouble() < RECOMBINATION) {
          founderOfLine[i] = random.nextInt(FOUNDERS);
        }
        marker[i] = alleles[founderOfLine[i]];
        varies |= marker[i] != marker[0];
      }
    }
    return marker;
  }

  private static Sample withTrait(
      List<String> names, double[][] columns, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] beta = new double[columns.length];
    double[] trait = new double[columns[0].length];
    int causal = Math.min(CAUSAL_MARKERS, beta.length);
    for (int j : new PermutationSampler(random, beta.length, causal).sample()) {
      beta[j] = normal.sample();
      for (int i = 0; i < trait.length; i++) {
        trait[i] += beta[j] * columns[j][i];
      }
    }
    double mean = Arrays.stream(trait).sum() / trait.length;
    double variance = Arrays.stream(trait).map(v -> (v - mean) * (v - mean)).sum() / trait.length;
    double sigma = Math.sqrt(variance * (1 - HERITABILITY) / HERITABILITY);
    for (int i = 0; i < trait.length; i++) {
      trait[i] += sigma * normal.sample();
    }
    return new Sample(new DataSet(names, columns, "y", trait, List.of()), beta, sigma);
  }
}

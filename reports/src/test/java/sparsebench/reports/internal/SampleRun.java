package sparsebench.reports.internal;

import java.util.List;
import java.util.Map;
import java.util.Random;

/** A made-up run with every kind of experiment, a failure, and a solver with a hostile name. */
final class SampleRun {
  static final String HOSTILE = "=1+1</text><script>x()</script>&\\input{a}_%";

  private static final double[] CORRELATIONS = {0.1, 0.4, 0.8};
  private static final int REPLICATES = 3;

  private final RunFolder run = new RunFolder();
  private final Random random = new Random(1);

  static RunFolder build() {
    SampleRun sample = new SampleRun();
    sample.geometry();
    sample.convergence();
    sample.qtl();
    sample.speedRatio();
    sample.accuracy("accuracy-cpu", List.of(100, 1000, 10000));
    sample.support();
    sample.race();
    sample.accuracy("penalties", List.of(100));
    return sample.run;
  }

  private double noise() {
    return Math.exp(0.1 * random.nextGaussian());
  }

  private void geometry() {
    run.experiment("geometry");
    for (int ball = 0; ball < 4; ball++) {
      double x = Math.cos(Math.PI * (ball + 0.5) / 2);
      double y = Math.sin(Math.PI * (ball + 0.5) / 2);
      shape("centre", ball, x, y);
      shape("sublevel", 0, Math.cos(Math.PI * ball / 2), Math.sin(Math.PI * ball / 2));
      for (int step = 0; step <= 36; step++) {
        shape(
            "ball",
            ball,
            x + 1.85 * Math.cos(step * Math.PI / 18),
            y + 1.85 * Math.sin(step * Math.PI / 18));
      }
    }
  }

  private void shape(String shape, int index, double x, double y) {
    run.row(
        "geometry",
        "figure",
        "penalties",
        "panel",
        "Elastic net",
        "shape",
        shape,
        "index",
        index,
        "x",
        x,
        "y",
        y);
  }

  private void convergence() {
    run.experiment("convergence");
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      for (int i = 0; i < 50; i++) {
        double gap = (9 - i % 10) * noise();
        run.row(
            "convergence",
            "replicate",
            replicate,
            "lambda_index",
            i / 10,
            "lambda1",
            5 - i / 10,
            "iteration",
            i,
            "true_gap",
            gap,
            "proposition1",
            900 + gap,
            "proposition2",
            500 + gap,
            "vanishing",
            30 * gap,
            "fenchel",
            10 * gap);
      }
    }
  }

  private void qtl() {
    run.experiment("qtl");
    for (int i = 0; i < 3 * 90; i++) {
      boolean exact = i % 90 < 40;
      run.row(
          "qtl-markers",
          "simulated",
          true,
          "replicate",
          i / 90,
          "marker",
          "m" + i % 45,
          "solver",
          exact ? "quadratic" : "coordinate",
          "role",
          exact ? "exact" : "rough",
          "derivative",
          i % 90 < 4 ? 0 : (exact ? 1e-14 : 1e-4) * Math.pow(noise(), 15));
    }
    for (int i = 0; i < 20; i++) {
      run.row(
          "qtl-cv",
          "simulated",
          true,
          "solver",
          "coordinate",
          "lambda1",
          Math.pow(0.8, i),
          "mse",
          1 + Math.pow(i - 12, 2) / 100,
          "standard_error",
          0.1,
          "chosen",
          i == 12);
    }
  }

  private void speedRatio() {
    run.experiment("speed-ratio");
    for (double rho : CORRELATIONS) {
      for (int problem = 0; problem < 5 * REPLICATES; problem++) {
        double lambda2 = Math.pow(10, problem % 5 - 3);
        for (String solver : List.of("quadratic", "coordinate", "proximal")) {
          for (int i = 0; i < 7; i++) {
            double gain = solver.equals("quadratic") ? 0 : rho * i * i * i / (1 + 30 * lambda2);
            run.pathTime(rho, problem / 5, lambda2, solver, Math.pow(10, -i / 2.0), noise() + gain);
          }
        }
      }
      run.trial(100, rho, 0, "quadratic", 1e-3, 1e-14);
    }
  }

  private void accuracy(String kind, List<Integer> sizes) {
    run.experiment(kind);
    for (int p : sizes) {
      for (int problem = 0; problem < 3 * REPLICATES; problem++) {
        double rho = CORRELATIONS[problem % 3];
        run.trial(p, rho, problem / 3, "quadratic", 1e-6 * p * noise(), 1e-14 * noise());
        run.trial(p, rho, problem / 3, "lars", 2e-6 * p * noise(), 0);
        run.trial(p, rho, problem / 3, HOSTILE, 9e-6 * p * noise(), 1e-6);
        for (int digits = 2; digits <= 10; digits += 4) {
          for (String solver : List.of("coordinate", "proximal", "glmnet")) {
            double seconds = 1e-7 * p * solver.length() * Math.pow(digits, 1 + rho) * noise();
            run.trial(p, rho, problem / 3, solver, seconds, Math.pow(10, 1 - digits) * noise())
                .put("tolerance", Math.pow(10, -digits));
          }
        }
      }
    }
    run.trial(100, 0.8, 0, "spams-lars", Double.NaN, Double.NaN)
        .putAll(Map.of("status", "crashed", "message", "<img src=x onerror=x()> went wrong"));
  }

  private void support() {
    run.experiment("support");
    List<String> labels = List.of("exact", "high", "medium", "low");
    for (int problem = 0; problem < 3 * REPLICATES; problem++) {
      int n = 50 << (problem % 3);
      for (int level = 0; level < labels.size(); level++) {
        String solver = level == 0 ? "quadratic" : "coordinate";
        run.trial(2 * n, 0.8, problem / 3, solver, (level == 1 ? 9e-3 : 1e-3) * noise(), level)
            .put("label", labels.get(level));
        for (int i = 0; i < 15; i++) {
          double error = (1 + level * i / 50.0 + Math.pow(i - 7, 2) / 60) * Math.pow(noise(), 0.2);
          run.row(
              "support",
              "replicate",
              problem / 3,
              "n",
              n,
              "p",
              100,
              "solver",
              solver,
              "label",
              labels.get(level),
              "lambda1_fraction",
              Math.pow(0.6, i),
              "test_mse",
              1000 * error / n,
              "support_error",
              error / 5);
        }
      }
    }
  }

  private void race() {
    run.experiment("race");
    run.row("machine", "quantity", "bandwidth_gb_s", "value", 12.5);
    run.row("machine", "quantity", "fma_gflop_s", "value", 80);
    for (int problem = 0; problem < 3 * REPLICATES; problem++) {
      double rho = CORRELATIONS[problem % 3];
      Object setting = run.trial(100, rho, problem / 3, "quadratic", 1e-4, 1e-14).get("setting");
      run.trial(100, rho, problem / 3, "glmnet", 2e-3 * noise(), 1e-2);
      run.trial(100, rho, problem / 3, "sklearn-lars", 4e-3 * noise(), 1e-12);
      run.row(
          "race",
          "setting",
          setting,
          "fastest_peer",
          "glmnet",
          "ratio",
          20,
          "bandwidth_share",
          0.3,
          "fma_share",
          0.05);
    }
  }
}

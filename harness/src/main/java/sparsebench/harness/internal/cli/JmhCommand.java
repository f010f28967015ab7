package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.ProfilersFailedException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.PathBenchmark;

/** {@code sparsebench jmh}. JMH's own main would print stack traces and exit 0 after a failure. */
@Command(
    name = "jmh",
    preprocessor = JmhCommand.PassOn.class,
    description = "Passes its arguments to JMH: try -l, or SuiteBenchmark -prof gc.")
@SuppressWarnings("NullAway.Init")
public final class JmhCommand implements Callable<Integer> {
  private final List<String> arguments = new ArrayList<>();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    CommandLineOptions given;
    try {
      given = new CommandLineOptions(arguments.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new UsageException(e.getMessage() + " (see 'sparsebench jmh -h')", e);
    }
    if (given.shouldHelp()) {
      given.showHelp();
    } else if (given.shouldList()) {
      runner(given).list();
    } else if (given.shouldListWithParams()) {
      runner(given).listWithParams(given);
    } else if (given.shouldListProfilers()) {
      given.listProfilers();
    } else if (given.shouldListResultFormats()) {
      given.listResultFormats();
    } else {
      return run(given);
    }
    return 0;
  }

  /** The benchmark behind {@code run} and {@code regress} is left out, as it needs their plan. */
  private static Runner runner(CommandLineOptions given) throws IOException {
    JmhLock.redirectJmh(false);
    return new Runner(
        new OptionsBuilder()
            .parent(given)
            .exclude(PathBenchmark.class.getName())
            .shouldFailOnError(given.shouldFailOnError().orElse(true))
            .build());
  }

  private int run(CommandLineOptions given) throws IOException {
    Runner runner = runner(given);
    try (JmhLock unused = JmhLock.acquire()) {
      runner.run();
      return 0;
    } catch (NoBenchmarksException e) {
      throw new UsageException(
          "no benchmark matches " + given.getIncludes() + "; 'sparsebench jmh -l' lists them", e);
    } catch (ProfilersFailedException e) {
      throw new UsageException(e.getMessage() + " 'sparsebench jmh -lprof' lists them", e);
    } catch (RunnerException e) {
      if (e.getCause() == null) {
        throw new UsageException("JMH: " + e.getMessage(), e);
      }
      spec.commandLine().getErr().println("sparsebench: a benchmark failed, as JMH shows above");
      return 1;
    }
  }

  /** Takes every argument before picocli can read one as its own. */
  static final class PassOn implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete")
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
      List<String> taken = ((JmhCommand) command.userObject()).arguments;
      while (!args.isEmpty()) {
        String argument = args.pop();
        taken.add(argument.equals("--help") ? "-h" : argument);
      }
      return true;
    }
  }
}

package sparsebench.harness.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line. */
@Command(
    name = "sparsebench",
    description = "Benchmarks sparse regression solvers, and fits your own data with them.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "'sparsebench COMMAND --help' describes a command.",
      "Exit status: 0 done, 1 a regression or a failed solve, 2 bad usage or input."
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(args, writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  /** Runs one command and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    for (Class<?> command : commandsFor(args)) {
      line.addSubcommand(withHelp(new CommandLine(command)));
    }
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    line.setParameterExceptionHandler((failure, unused) -> Failures.report(failure, err));
    line.setExecutionExceptionHandler(
        (failure, unused, parsed) -> Failures.report(failure, err, args[0]));
    Converters.register(line);
    try {
      if (args.length == 0) {
        line.usage(err);
        return Failures.BAD_INPUT;
      }
      return line.execute(args);
    } catch (VirtualMachineError | LinkageError | AssertionError failure) {
      return Failures.report(failure, err, args.length == 0 ? "" : args[0]);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static List<Class<?>> commands() {
    List<Class<?>> commands = new ArrayList<>();
    // run
    commands.add(RunCommand.class);
    commands.add(ListCommand.class);
    commands.add(ReportCommand.class);
    commands.add(MergeCommand.class);

    // fit
    commands.add(GenerateCommand.class);
    commands.add(FitCommand.class);
    commands.add(PredictCommand.class);

    // regress
    commands.add(RegressCommand.class);
    commands.add(CompareCommand.class);
    commands.add(HistoryCommand.class);
    commands.add(JmhCommand.class);

    return commands;
  }

  /** Only the command that is asked for, since picocli takes time over each one it is given. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : commands()) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return commands();
  }

  /** Adds {@code --help} to a command that has none of its own. */
  private static CommandLine withHelp(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null && spec.findOption("-h") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    return command;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }

  /** The version that Maven recorded in the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      var recorded = new Properties();
      try (var in =
          Main.class.getResourceAsStream("/META-INF/maven/sparsebench/harness/pom.properties")) {
        if (in != null) {
          recorded.load(in);
        }
      }
      return new String[] {"sparsebench " + recorded.getProperty("version", "(not packaged)")};
    }
  }
}

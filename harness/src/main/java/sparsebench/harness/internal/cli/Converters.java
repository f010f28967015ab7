package sparsebench.harness.internal.cli;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads option values as users type them: {@code drop-rows} for {@code DROP_ROWS}. */
final class Converters {
  /** A comma, but for one among the parameters in a solver's name. */
  static final String BETWEEN_SOLVERS = ",(?![^\\[]*\\])";

  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(Charset.class, Converters::charset);
    for (CommandLine command : line.getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (option.type().isEnum()) {
          registerEnum(command, option.type());
        }
      }
    }
  }

  private static <T> void registerEnum(CommandLine command, Class<T> type) {
    T[] constants = type.getEnumConstants();
    List<String> words = Arrays.stream(constants).map(c -> word(((Enum<?>) c).name())).toList();
    command.registerConverter(
        type,
        text -> {
          int index = words.indexOf(word(text));
          if (index < 0) {
            throw new TypeConversionException(
                "'" + text + "' is not one of " + String.join(", ", words));
          }
          return constants[index];
        });
  }

  private static String word(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "'" + name + "' is not an encoding, such as windows-1252 or UTF-8");
    }
  }
}

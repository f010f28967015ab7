package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.Subprocess;

/** Builds a commit's solvers aside. Of the repository it only reads the objects. */
public record Revision(Path repository, Path scratch) {
  private static final int ERROR_LINES = 8;

  /** Where built revisions are kept between runs. */
  private static Path userCache() {
    String set = System.getenv("XDG_CACHE_HOME");
    Path root =
        set == null || set.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(set);
    return root.resolve("sparsebench").toAbsolutePath();
  }

  /** The build of a ref, which must compile. */
  public Build side(String ref, Consumer<String> progress) throws IOException {
    String commit = resolve(ref);
    String shortId = commit.substring(0, 10);
    try {
      return build(commit, commit.startsWith(ref) ? shortId : ref + " (" + shortId + ")", progress);
    } catch (BuildFailure e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** OLD, and then the commits that lead from it to NEW along first parents. */
  List<Commit> range(String range) throws IOException {
    String[] ends = range.split("\\.\\.", -1);
    if (ends.length != 2 || ends[0].isEmpty() || ends[1].startsWith(".")) {
      throw new UsageException("'" + range + "' is no range: write OLD..NEW, as in main~5..main");
    }
    String first = resolve(ends[0]);
    String last = resolve(ends[1].isEmpty() ? "HEAD" : ends[1]);
    if (first.equals(last)
        || run(repository, "git", "merge-base", "--is-ancestor", first, last).status() != 0) {
      throw new UsageException("in " + range + ", OLD must be an earlier commit on the way to NEW");
    }
    List<Commit> commits = new ArrayList<>(log(first + "^!"));
    // Asked apart: with --first-parent, git would lose the merge that brought OLD in.
    Set<String> descendants =
        Set.copyOf(git("rev-list", "--ancestry-path", first + ".." + last, "--").lines().toList());
    log(first + ".." + last).stream()
        .filter(c -> descendants.contains(c.id()))
        .forEach(commits::add);
    return commits;
  }

  private List<Commit> log(String range) throws IOException {
    String format = "--format=%H %cd %s";
    return git("log", "--first-parent", "--reverse", "--date=short", format, range, "--")
        .lines()
        .filter(line -> line.matches("(?s)\\p{XDigit}{40,} .*"))
        .map(line -> line.split(" ", 3))
        .map(words -> new Commit(words[0], words[1], words.length > 2 ? words[2] : ""))
        .toList();
  }

  /** Identifies what the commit's solvers are built from. */
  String sources(String commit) throws IOException {
    String objects = git("ls-tree", commit, "pom.xml", "solvers/pom.xml", "solvers/src/main");
    return UUID.nameUUIDFromBytes(objects.getBytes(StandardCharsets.UTF_8)).toString();
  }

  Build build(String commit, String label, Consumer<String> progress)
      throws IOException, BuildFailure {
    Path cache = userCache();
    // Another javac may write other bytecode.
    Path kept = cache.resolve(sources(commit) + "-java" + Runtime.version().feature());
    if (Files.isDirectory(kept)) {
      return Build.of(label, kept);
    }
    progress.accept("building " + label);
    Path classes = compile(commit, label);
    try {
      Path partial = Files.createTempDirectory(Files.createDirectories(cache), "partial");
      try {
        Path copy = Scratch.copy(classes, partial.resolve("classes"));
        Files.move(copy, kept, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Folders.delete(partial);
      }
    } catch (IOException e) {
      progress.accept("this build is not kept for next time: cannot write " + kept);
    }
    return Build.of(label, classes);
  }

  private String resolve(String ref) throws IOException {
    Subprocess inside = run(repository, "git", "rev-parse", "--git-dir");
    if (inside.status() != 0) {
      throw new UsageException(
          "comparing revisions needs a git checkout at " + repository + ": " + inside.lastLine());
    }
    Subprocess named = run(repository, "git", "rev-parse", "--verify", "--end-of-options", ref);
    Subprocess commit =
        named.status() == 0
            ? run(repository, "git", "rev-parse", "--verify", named.lastLine() + "^{commit}")
            : named;
    if (commit.status() != 0 || !commit.lastLine().matches("\\p{XDigit}{40,}")) {
      String hint = ref.endsWith(".jar") ? "to compare jars add --plugin" : "does it need a fetch?";
      throw new UsageException("'" + ref + "' is no commit of " + repository + "; " + hint);
    }
    return commit.lastLine();
  }

  private Path compile(String commit, String label) throws IOException, BuildFailure {
    Path zip = scratch.resolve("revision.zip");
    Subprocess archive =
        run(repository, "git", "archive", "--format=zip", "--output=" + zip, commit);
    if (archive.status() != 0) {
      throw new UsageException("cannot export " + label + ": " + archive.lastLine());
    }
    Path tree = scratch.resolve(commit);
    try (FileSystem files = FileSystems.newFileSystem(zip)) {
      Scratch.copy(files.getPath("/"), tree);
    }
    if (!Files.exists(tree.resolve("solvers/pom.xml"))) {
      throw new BuildFailure(label + " has no solvers/pom.xml to build");
    }
    String maven = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
    Subprocess build = run(tree, maven, "-B", "-q", "-Dquick", "-pl", "solvers", "compile");
    Path classes = tree.resolve("solvers/target/classes");
    if (build.status() != 0 || !Files.isDirectory(classes)) {
      throw new BuildFailure("the build of " + label + " failed:\n" + errors(build, tree));
    }
    return classes;
  }

  /** Maven's first lines name the cause; the rest is advice on running Maven. */
  private static String errors(Subprocess build, Path tree) {
    String plain = build.output().replaceAll("\\e\\[[0-9;]*m", "");
    return plain
        .replace(tree + File.separator, "")
        .lines()
        .dropWhile(line -> plain.contains("[ERROR]") && !line.contains("[ERROR]"))
        .takeWhile(line -> !line.contains("-> [Help 1]") || line.length() > 20)
        .distinct()
        .limit(ERROR_LINES)
        .collect(joining("\n"));
  }

  private String git(String... arguments) throws IOException {
    Stream<String> command = Stream.concat(Stream.of("git"), Stream.of(arguments));
    Subprocess git = run(repository, command.toArray(String[]::new));
    if (git.status() != 0) {
      throw new UsageException("git " + arguments[0] + " failed: " + git.lastLine());
    }
    return git.output();
  }

  private Subprocess run(Path folder, String... command) throws IOException {
    try {
      return Subprocess.run(
          new ProcessBuilder(command)
              .directory(folder.toAbsolutePath().toFile())
              .redirectErrorStream(true));
    } catch (IOException e) {
      throw new UsageException(
          "comparing revisions needs " + command[0] + ": " + e.getMessage(), e);
    }
  }
}

package dev.lockstep.cli.find;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose files and directories by name. */
final class NameFilter {
  private record Rule(Glob glob, boolean includes) {}

  private final List<Rule> fileRules = new ArrayList<>();
  private final List<Glob> excludedDirectories = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Search only files whose name fits, as in '*.java'.")
  void include(String glob) {
    fileRules.add(new Rule(new Glob(glob), true));
  }

  @Option(names = "--exclude", paramLabel = "GLOB", description = "Skip files whose name fits.")
  void exclude(String glob) {
    fileRules.add(new Rule(new Glob(glob), false));
  }

  @Option(
      names = "--exclude-dir",
      paramLabel = "GLOB",
      description = "Skip directories whose name fits.")
  void excludeDirectory(String glob) {
    int end = glob.length();
    while (end > 1 && glob.charAt(end - 1) == '/') {
      end--;
    }
    excludedDirectories.add(new Glob(glob.substring(0, end)));
  }

  /** The last rule that fits decides. If none does, the file gets the opposite of the first. */
  boolean admitsFile(String name) {
    for (int i = fileRules.size() - 1; i >= 0; i--) {
      if (fileRules.get(i).glob.fitsEndOf(name)) {
        return fileRules.get(i).includes;
      }
    }
    return fileRules.isEmpty() || !fileRules.get(0).includes;
  }

  boolean admitsDirectory(String name) {
    return excludedDirectories.stream().noneMatch(glob -> glob.fitsEndOf(name));
  }
}

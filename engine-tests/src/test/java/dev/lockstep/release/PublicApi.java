package dev.lockstep.release;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The {@link TypeFacts} of every type in a package that users can name. */
record PublicApi(List<String> facts) {
  /** Describes a package of a jar or of a folder of classes, without its subpackages. */
  static PublicApi of(Path location, String packageName, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    List<String> facts = new ArrayList<>();
    for (String file : filesIn(location, packageName.replace('.', '/'))) {
      if (file.endsWith(".class")) {
        Class<?> type = loader.loadClass(packageName + "." + file.replace(".class", ""));
        if (TypeFacts.isVisible(type)) {
          facts.addAll(TypeFacts.of(type));
        }
      }
    }
    return new PublicApi(facts);
  }

  /** What would stop a program that was written against an earlier API. */
  List<String> breaksOf(PublicApi released) {
    List<String> breaks = new ArrayList<>();
    for (String fact : released.facts) {
      if (!fact.contains(TypeFacts.MUST_IMPLEMENT) && !facts.contains(fact)) {
        breaks.add("removed or changed: " + fact);
      }
    }
    for (String fact : facts) {
      int duty = fact.indexOf(TypeFacts.MUST_IMPLEMENT);
      if (duty >= 0
          && released.facts.contains(fact.substring(0, duty) + TypeFacts.EXTENSIBLE)
          && !released.facts.contains(fact)) {
        breaks.add("newly demanded: " + fact);
      }
    }
    return breaks;
  }

  private static List<String> filesIn(Path location, String folder) throws IOException {
    if (Files.isDirectory(location)) {
      return namesIn(location.resolve(folder));
    }
    try (FileSystem jar = FileSystems.newFileSystem(location)) {
      return namesIn(jar.getPath(folder));
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}

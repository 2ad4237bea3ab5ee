package dev.lockstep.cli.scan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.scan.usage.Site;
import java.io.File;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the file to which a code host should attach a finding. */
public record SourceFolders(List<Path> folders) {
  /** A file as a URI, relative to the current folder if it is inside; 0 is no line. */
  record Place(String uri, int line) {}

  /** The source if it is here, or else the list, jar or folder that was scanned. */
  Place placeOf(Site site) {
    if (!site.isInClass()) {
      return new Place(uri(Path.of(site.input())), site.line());
    }
    Optional<Path> source = sourceOf(site);
    int nested = site.input().indexOf("!/");
    Path input = Path.of(nested < 0 ? site.input() : site.input().substring(0, nested));
    return new Place(uri(source.orElse(input)), source.isPresent() ? site.line() : 0);
  }

  private Optional<Path> sourceOf(Site site) {
    for (Path folder : folders) {
      try {
        Path file = folder.resolve(site.sourcePath());
        // A class file can name any path as its source.
        boolean inside = absolute(file).startsWith(absolute(folder));
        if (inside && Files.isRegularFile(file)) {
          return Optional.of(file);
        }
      } catch (InvalidPathException notAPath) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static String uri(Path file) {
    Path here = absolute(Path.of(""));
    if (!absolute(file).startsWith(here)) {
      return absolute(file).toUri().toASCIIString();
    }
    String relative = here.relativize(absolute(file)).toString().replace(File.separatorChar, '/');
    String encoded = URLEncoder.encode(relative, UTF_8).replace("+", "%20").replace("%2F", "/");
    return encoded.isEmpty() ? "." : encoded;
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}

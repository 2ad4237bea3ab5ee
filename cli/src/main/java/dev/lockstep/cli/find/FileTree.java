package dev.lockstep.cli.find;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.lockstep.cli.arguments.InputFile;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Walks a directory as {@code grep -r} does, past links and devices, but in the order of names. */
final class FileTree {
  private FileTree() {}

  /**
   * Visits the regular files under a directory for as long as the visitor returns true. The empty
   * path is the current directory.
   */
  static void walk(
      Path root,
      NameFilter names,
      Predicate<InputFile> visitor,
      BiConsumer<InputFile, IOException> onFailure) {
    Deque<Path> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Path path = pending.pop();
      InputFile file = new InputFile(path.toString(), path);
      String name = String.valueOf(path.getFileName());
      try {
        BasicFileAttributes kind =
            Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (path.equals(root) || (kind.isDirectory() && names.admitsDirectory(name))) {
          entriesBackward(path).forEach(pending::push);
        } else if (kind.isRegularFile() && names.admitsFile(name) && !visitor.test(file)) {
          return;
        }
      } catch (IOException failure) {
        onFailure.accept(file, failure);
      }
    }
  }

  private static List<Path> entriesBackward(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    entries.sort(Collections.reverseOrder());
    return entries;
  }
}

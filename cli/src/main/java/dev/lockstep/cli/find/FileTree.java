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
import java.util.function.Consumer;

/** Walks a directory as {@code grep -r} does, past links and devices, but in the order of names. */
final class FileTree {
  private FileTree() {}

  /** Visits each regular file under a directory; the empty path is the current one. */
  static void walk(
      Path root, Consumer<InputFile> visitor, BiConsumer<InputFile, IOException> onFailure) {
    Deque<Path> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Path path = pending.pop();
      InputFile source = new InputFile(path.toString(), path);
      try {
        BasicFileAttributes file =
            Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (file.isDirectory() || path.equals(root)) {
          entriesBackward(path).forEach(pending::push);
        } else if (file.isRegularFile()) {
          visitor.accept(source);
        }
      } catch (IOException failure) {
        onFailure.accept(source, failure);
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

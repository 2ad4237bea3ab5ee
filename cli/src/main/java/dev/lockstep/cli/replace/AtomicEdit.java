package dev.lockstep.cli.replace;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lockstep.cli.terminal.Failures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/** Edits a file through a copy beside it, so that it is always either all old or all new. */
final class AtomicEdit {
  /** Writes the new content, and says whether it should take the place of the old. */
  interface Editor {
    boolean edit(InputStream in, OutputStream out) throws IOException;
  }

  private AtomicEdit() {}

  /** The path must be real: renaming over a link would cut it, and leave its target as it was. */
  static void apply(Path file, Editor editor) throws IOException {
    BasicFileAttributes before = Files.readAttributes(file, BasicFileAttributes.class);
    if (!before.isRegularFile()) {
      throw new IOException(before.isDirectory() ? "Is a directory" : "Not a regular file");
    } else if (!Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path copy = createCopy(Objects.requireNonNull(file.getParent()));
    try {
      if (write(file, copy, editor)) {
        copyOwnership(file, copy);
        requireUnchanged(file, before);
        Files.move(copy, file, ATOMIC_MOVE);
      }
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Only its owner can read the copy until it is complete. */
  private static Path createCopy(Path directory) throws IOException {
    try {
      Path copy = Files.createTempFile(directory, ".lockstep-", ".tmp");
      copy.toFile().deleteOnExit(); // In case of Ctrl-C.
      return copy;
    } catch (IOException failure) {
      throw new IOException(
          "cannot create a file in " + directory + ": " + Failures.reason(failure), failure);
    }
  }

  private static boolean write(Path file, Path copy, Editor editor) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        FileChannel channel = FileChannel.open(copy, WRITE)) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      if (!editor.edit(in, out)) {
        return false;
      }
      out.flush();
      channel.force(true); // Or a crash after the rename could leave an empty file.
      return true;
    }
  }

  private static void copyOwnership(Path file, Path copy) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    // The mode comes last, since a change of owner clears the set-ID bits.
    for (String attribute : List.of("unix:gid", "unix:uid", "unix:mode")) {
      Object value = Files.getAttribute(file, attribute);
      try {
        if (!value.equals(Files.getAttribute(copy, attribute))) {
          Files.setAttribute(copy, attribute, value);
        }
      } catch (IOException failure) {
        throw new IOException(
            "cannot keep the file's owner, group and mode: " + Failures.reason(failure), failure);
      }
    }
  }

  private static void requireUnchanged(Path file, BasicFileAttributes before) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    if (now.size() != before.size() || !now.lastModifiedTime().equals(before.lastModifiedTime())) {
      throw new IOException("another program changed the file meanwhile");
    }
  }
}

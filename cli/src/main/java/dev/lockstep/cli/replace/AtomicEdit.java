package dev.lockstep.cli.replace;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lockstep.cli.input.Gzip;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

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
    try (Workspace workspace = new Workspace(Objects.requireNonNull(file.getParent()))) {
      Path copy = workspace.reserve("edited");
      if (write(file, copy, editor)) {
        FileMetadata.copy(file, copy, workspace);
        sync(copy);
        requireUnchanged(file, before);
        Files.move(copy, file, ATOMIC_MOVE);
      }
    }
  }

  private static boolean write(Path file, Path copy, Editor editor) throws IOException {
    try (InputStream in = Gzip.open(file);
        OutputStream raw = Files.newOutputStream(copy);
        OutputStream out =
            new BufferedOutputStream(
                Gzip.isPacked(file) ? new GZIPOutputStream(raw) : raw, 1 << 16)) {
      return editor.edit(in, out);
    }
  }

  /** Without this, a crash after the rename could leave an empty file. */
  private static void sync(Path copy) throws IOException {
    try (FileChannel channel = FileChannel.open(copy, WRITE)) {
      channel.force(true);
    }
  }

  private static void requireUnchanged(Path file, BasicFileAttributes before) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    if (now.size() != before.size() || !now.lastModifiedTime().equals(before.lastModifiedTime())) {
      throw new IOException("another program changed the file meanwhile");
    }
  }
}

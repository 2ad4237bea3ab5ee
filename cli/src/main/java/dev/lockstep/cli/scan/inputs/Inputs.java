package dev.lockstep.cli.scan.inputs;

import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.scan.bytecode.ClassScanner;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the patterns of whatever the command line names. A failure stops only its own file. */
public final class Inputs {
  /** Enough to see past a launch script. */
  private static final int START_LENGTH = 1 << 16;

  /** A ruined archive can have a fault in each of a million entries. */
  private static final int MAX_MESSAGES = 20;

  private final Terminal terminal;
  private final EncodingOption encoding;
  private final Call listCall;
  private final Consumer<String> progress;
  private final ClassScanner classes = new ClassScanner();
  private final Inventory inventory = new Inventory();
  private final List<String> failures = new ArrayList<>();
  private int failureCount;

  /**
   * Starts with no input.
   *
   * @param listCall how the patterns of a plain list are used
   * @param progress is told the name of each archive or folder as it is begun
   */
  public Inputs(
      Terminal terminal, EncodingOption encoding, Call listCall, Consumer<String> progress) {
    this.terminal = terminal;
    this.encoding = encoding;
    this.listCall = listCall;
    this.progress = progress;
  }

  public void read(InputFile file) {
    Path path = file.path();
    try {
      if (path != null && file.isDirectory()) {
        readFolder(path, file.name());
      } else if (file.name().endsWith(".java") || file.name().endsWith(".kt")) {
        throw new IOException("the scan reads compiled code; give it the class or its jar");
      } else if (path == null || !Files.isRegularFile(path) || !readCompiled(path, file.name())) {
        try (InputStream in = file.open(terminal)) {
          List<String> lines = encoding.lines(in, file, terminal);
          PatternLists.read(lines, file.name(), listCall, inventory, this::fail);
        }
      }
    } catch (IOException failure) {
      fail(file.name(), failure);
    }
  }

  /** The patterns of all inputs. Call it once, after the last has been read. */
  public Inventory finish() {
    classes.addTo(inventory);
    return inventory;
  }

  public int classes() {
    return classes.classes();
  }

  /** What could not be read, in sentences that are not yet escaped. */
  public List<String> failures() {
    List<String> messages = new ArrayList<>(failures);
    if (failureCount > failures.size()) {
      messages.add((failureCount - failures.size()) + " more could not be read");
    }
    return messages;
  }

  static boolean isClassName(String name) {
    return name.endsWith(".class") && !isResourceFork(name);
  }

  /** macOS puts such a file beside each one that it copies or zips. */
  static boolean isResourceFork(String name) {
    return name.startsWith("._", name.lastIndexOf('/') + 1);
  }

  /** Returns false if the file is neither a class nor an archive, by its name or its start. */
  private boolean readCompiled(Path file, String name) throws IOException {
    byte[] start = readAtMost(START_LENGTH, file);
    if (name.endsWith(".class") || ClassScanner.isClassFile(start)) {
      readClass(file, name);
    } else if (Archives.isArchiveName(name) || Archives.isArchive(start)) {
      readArchive(file, name);
    } else {
      return false;
    }
    return true;
  }

  private void readClass(Path file, String input) throws IOException {
    byte[] bytes = readAtMost(Archives.MAX_CLASS_BYTES + 1, file);
    if (bytes.length > Archives.MAX_CLASS_BYTES) {
      throw new IOException(Archives.CLASS_TOO_LARGE);
    }
    classes.read(bytes, input);
  }

  private void readArchive(Path file, String name) throws IOException {
    progress.accept(name);
    Archives.read(file, name, classes, this::fail);
  }

  private static byte[] readAtMost(int count, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    }
  }

  private void readFolder(Path folder, String name) throws IOException {
    progress.accept(name);
    for (Path file : filesIn(folder)) {
      String fileName = String.valueOf(file.getFileName());
      try {
        if (isClassName(fileName)) {
          readClass(file, name);
        } else if (Archives.isArchiveName(fileName) && !isResourceFork(fileName)) {
          readArchive(file, file.toString());
        }
      } catch (IOException failure) {
        fail(file.toString(), failure);
      }
    }
  }

  /** Links are followed, since build tools fill folders with them, but to each folder only once. */
  private List<Path> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    Set<Path> entered = new HashSet<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes)
              throws IOException {
            boolean isNew = entered.add(inner.toRealPath());
            return isNew ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            // A link that is still one here is broken, which reading it will report.
            if (attributes.isRegularFile() || attributes.isSymbolicLink()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException)) {
              fail(file.toString(), failure);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(null);
    return files;
  }

  private void fail(String name, IOException failure) {
    if (++failureCount <= MAX_MESSAGES) {
      failures.add(name + ": " + Failures.reason(failure));
    }
  }
}

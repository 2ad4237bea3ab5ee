package dev.lockstep.cli.replace;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lockstep.cli.terminal.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.List;

/**
 * Gives an edited copy the owner, group, mode, ACL and extended attributes of the original.
 *
 * <p>Java can neither read nor remove a POSIX ACL. {@link Files#copy} carries one over, but it
 * hides its failures, and leaves an ACL that the copy inherited from its directory. GNU cp has
 * neither fault, so it does the work wherever it is installed.
 */
final class FileMetadata {
  private static final boolean IS_UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private static final boolean HAS_GNU_CP = IS_UNIX && hasGnuCp();
  private static final String SHELL = "/bin/sh";

  private FileMetadata() {}

  static void copy(Path file, Path copy, Workspace workspace) throws IOException {
    if (HAS_GNU_CP) {
      // A change of owner clears set-ID bits and capabilities, so it comes first.
      copyUnixAttributes(file, copy, "gid", "uid");
    }
    try {
      if (HAS_GNU_CP) {
        copyWithCp(file, copy);
      } else {
        copyWithJava(file, copy, workspace);
      }
    } catch (IOException failure) {
      throw cannotKeep("ACL and extended attributes", failure);
    }
    if (IS_UNIX) {
      copyUnixAttributes(file, copy, "gid", "uid", "mode");
    }
  }

  private static boolean hasGnuCp() {
    try {
      return SystemTool.run("cp", "--version").startsWith("cp (GNU coreutils)");
    } catch (IOException absent) {
      return false;
    }
  }

  /** To cp, the ACL is part of the mode. */
  private static void copyWithCp(Path file, Path copy) throws IOException {
    SystemTool.run(
        "cp",
        "--attributes-only",
        "--preserve=mode,xattr",
        "--",
        SystemTool.argument(file),
        SystemTool.argument(copy));
  }

  /** Java copies attributes only along with the old content, which is then overwritten. */
  private static void copyWithJava(Path file, Path copy, Workspace workspace) throws IOException {
    if (IS_UNIX && inheritsAcl(workspace.reserve("probe"))) {
      throw new IOException("its directory has a default ACL; install GNU coreutils");
    }
    Path twin = Files.copy(file, workspace.reserve("twin"), COPY_ATTRIBUTES);
    if (!userAttributes(twin).containsAll(userAttributes(file))) {
      throw new IOException("the file system did not accept them all");
    }
    try (OutputStream out = Files.newOutputStream(twin, WRITE, TRUNCATE_EXISTING)) {
      Files.copy(copy, out);
    }
    Files.move(twin, copy, REPLACE_EXISTING);
  }

  /** A default ACL overrides the umask, so only then has a file made under umask 777 any rights. */
  private static boolean inheritsAcl(Path probe) throws IOException {
    if (!Files.isExecutable(Path.of(SHELL))) {
      return false;
    }
    SystemTool.run(SHELL, "-c", "umask 777 && : >\"$0\"", SystemTool.argument(probe));
    if (Files.getPosixFilePermissions(probe).isEmpty()) {
      return false;
    }
    // Some file systems, such as FAT, have no ACLs and give every file the same mode.
    try {
      Files.setAttribute(probe, "unix:mode", 0);
    } catch (FileSystemException fixedMode) {
      return false;
    }
    return Files.getPosixFilePermissions(probe).isEmpty();
  }

  private static List<String> userAttributes(Path file) throws IOException {
    UserDefinedFileAttributeView view =
        Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
    try {
      return view == null ? List.of() : view.list();
    } catch (FileSystemException unsupported) {
      return List.of();
    }
  }

  private static void copyUnixAttributes(Path file, Path copy, String... names) throws IOException {
    try {
      for (String name : names) {
        String attribute = "unix:" + name;
        Object value = Files.getAttribute(file, attribute);
        if (!value.equals(Files.getAttribute(copy, attribute))) {
          Files.setAttribute(copy, attribute, value);
          // The system drops a set-group-ID bit in silence if the user is not in the group.
          if (!value.equals(Files.getAttribute(copy, attribute))) {
            throw new IOException("the system ignored the change of " + name);
          }
        }
      }
    } catch (IOException failure) {
      throw cannotKeep("owner, group and mode", failure);
    }
  }

  private static IOException cannotKeep(String what, IOException failure) {
    return new IOException(
        "cannot keep the file's " + what + ": " + Failures.reason(failure), failure);
  }
}

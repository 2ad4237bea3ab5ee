package dev.lockstep.cli.replace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.cli.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class FileMetadataTest {
  private static final String WITHOUT_CP = "PATH=/nonexistent ";
  private static final String EDIT = "./lockstep replace --in-place old new d/file";

  /** Python stands in for setfacl and getfattr, which fewer machines have. */
  private static final String TOOL =
      """
      import os, struct, sys
      action, path = sys.argv[1:3]
      if action == 'show':
          stat = os.stat(path)
          names = sorted(os.listxattr(path))
          print(stat.st_uid, stat.st_gid, stat.st_mode, [(n, os.getxattr(path, n)) for n in names])
      elif action in ('access', 'default'):
          entries = [1, 6, -1, 2, 6, int(sys.argv[3]), 4, 0, -1, 16, 6, -1, 32, 0, -1]
          os.setxattr(path, 'system.posix_acl_' + action, struct.pack('<I' + 'HHi' * 5, 2, *entries))
      else:
          os.setxattr(path, action, b'value')
      """;

  @TempDir Path folder;

  @BeforeEach
  void createFile() throws Exception {
    Files.writeString(folder.resolve("attr.py"), TOOL);
    Files.writeString(Files.createDirectory(folder.resolve("d")).resolve("file"), "old\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", WITHOUT_CP})
  void aclAndUserAttributesAreKept(String environment) throws Exception {
    given("python3 attr.py access d/file 4321 && python3 attr.py user.note d/file");
    assertThat(outcomeOf(environment + EDIT)).isEqualTo("0\nnew\nfile\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", WITHOUT_CP})
  void ownerSetIdBitsAndPrivilegedAttributesAreKept(String environment) throws Exception {
    given(
        "chown 4321:4322 d/file && chmod 6750 d/file && python3 attr.py security.note d/file"
            + " && python3 attr.py trusted.note d/file");
    assertThat(outcomeOf(environment + EDIT)).isEqualTo("0\nnew\nfile\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"chmod 640 d/file", "python3 attr.py access d/file 4321"})
  void defaultAclOfTheDirectoryIsNotInherited(String permissions) throws Exception {
    given("cp --version | grep -q GNU && python3 attr.py default d 4322 && " + permissions);
    assertThat(outcomeOf(EDIT)).isEqualTo("0\nnew\nfile\n");
  }

  @Test
  void defaultAclIsRefusedWithoutCp() throws Exception {
    given("python3 attr.py default d 4322");
    assertThat(outcomeOf(WITHOUT_CP + EDIT))
        .matches(".*default ACL; install GNU coreutils; the file was not changed\n2\nold\nfile\n");
  }

  @Test
  void failureToCopyAttributesLeavesTheFile() throws Exception {
    given("python3 attr.py user.note d/file");
    Path cp = Files.createDirectory(folder.resolve("bin")).resolve("cp");
    Files.writeString(
        cp,
        """
        #!/bin/sh
        if [ "$1" = --version ]; then echo 'cp (GNU coreutils) 9'; else echo 'no room'; exit 1; fi
        """);
    assertThat(outcomeOf("chmod +x bin/cp; PATH=$PWD/bin " + EDIT))
        .matches(".*cannot keep .* attributes: no room; the file was not changed\n2\nold\nfile\n");
  }

  private void given(String setup) throws Exception {
    String output = Shell.run(folder, setup + " && echo ready");
    assumeTrue(output.endsWith("ready\n"), () -> "cannot be set up here: " + output);
  }

  /** The messages, exit code, content and directory listing, and any change of attributes. */
  private String outcomeOf(String command) throws Exception {
    return Shell.run(
        folder,
        """
        before=$(python3 attr.py show d/file)
        %s; echo $?
        cat d/file; ls -A d
        after=$(python3 attr.py show d/file)
        [[ $before == "$after" ]] || echo "$before became $after"
        """
            .formatted(command));
  }
}

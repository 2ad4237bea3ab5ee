package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: pipes, devices and a small heap. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir Path folder;

  @Test
  void closedPipeEndsQuietly() throws Exception {
    assertThat(Shell.run(folder, "yes 2>&- | ./lockstep find y | head -1; echo ${PIPESTATUS[1]}"))
        .isEqualTo("y\n141\n");
  }

  @Test
  void fullDiskIsAnError() throws Exception {
    assertThat(Shell.run(folder, "echo a | ./lockstep find a >/dev/full; echo $?"))
        .isEqualTo("lockstep: cannot write the output: No space left on device\n2\n");
  }

  @Test
  void outputIsNotReadAsInput() throws Exception {
    assertThat(Shell.run(folder, "echo a >log; ./lockstep find a log >>log; echo $?; cat log"))
        .isEqualTo("lockstep: log: input file is also the output\n2\na\n");
  }

  @Test
  void inputLargerThanTheHeapStreamsUnlessItIsOneLine() throws Exception {
    String script =
        """
        export JAVA_OPTS=-Xmx16m
        yes 'one line of a long log' 2>&- | head -2000000 >lines
        { echo first; tr -d '\\n' <lines; } >line
        ./lockstep find -c needle line lines
        echo needle >>lines
        ./lockstep find -B1000 needle lines | wc -l
        """;
    assertThat(Shell.run(folder, script))
        .matches("lockstep: line: line 2 is too long for the heap .*-Xmx4g\nlines:0\n1001\n");
  }

  @Test
  void recursionStartsInTheCurrentDirectoryAndReadsAnyName() throws Exception {
    assertThat(Shell.run(folder, "mkdir d; cd d; echo ZOË >é; ../lockstep find -ri zoë"))
        .isEqualTo("é:ZOË\n");
  }
}

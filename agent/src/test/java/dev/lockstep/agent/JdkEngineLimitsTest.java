package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.apps.LongCluster;
import dev.lockstep.agent.apps.ManyLoops;
import dev.lockstep.agent.apps.NearlyTooDeep;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the JDK's own engine may take when the agent runs it. */
@Tag("jar")
class JdkEngineLimitsTest {
  @TempDir Path folder;

  @Test
  void askingTheJdkFirstDoesNotFillTheHeap() throws Exception {
    Jvm jvm = Jvm.run(folder, ManyLoops.class, Jvm.agent(""), "-Xmx32m");

    assertThat(jvm.out()).containsExactly("false");
    assertThat(jvm.err()).singleElement().asString().contains("may differ from the JDK");
  }

  @Test
  void aLimitedSearchStopsBeforeItNormalizesALongCluster() throws Exception {
    assertThat(Jvm.run(folder, LongCluster.class, Jvm.agent("fallback=limit,timeout=9min")).out())
        .containsExactly("true", "stopped");
  }

  /** Only the interpreter's frames keep one size. */
  @Test
  void anAuditOverflowsNoStackThatIsEnoughForTheJdk() throws Exception {
    Files.writeString(folder.resolve("excluded.txt"), NearlyTooDeep.EXCLUDED);
    String arguments = "audit,fallback=limit,timeout=9min,excludePatterns=excluded.txt";

    Jvm jvm = Jvm.run(folder, NearlyTooDeep.class, Jvm.agent(arguments), "-Xint");

    assertThat(jvm.out()).containsExactly("true");
    assertThat(jvm.err()).last().asString().endsWith("enforcing would overflow the stack");
  }
}

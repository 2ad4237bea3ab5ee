package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.apps.Audited;
import dev.lockstep.agent.apps.Endless;
import dev.lockstep.agent.apps.Hungry;
import dev.lockstep.agent.apps.Operated;
import dev.lockstep.agent.apps.WhichEngine;
import dev.lockstep.agent.apps.legacy.Legacy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("jar")
class OperatorTest {
  private static final String DIFFERENCE =
      "lockstep-agent: answers differ: /.*.*=|(?<=a+b+)c/: find from 0 to 200";
  private static final String UNCONFIRMED =
      "lockstep-agent: may differ from the JDK: /.*.*=|(?<=a+b+)c/: Lockstep answered where the JDK could not";
  private static final String ANSWERS = ": the JDK gives no match, and Lockstep 2-3";

  @TempDir Path folder;

  @Test
  void limitsAndExclusionsHoldAndAreSummedUp() throws Exception {
    Files.writeString(folder.resolve("excluded.txt"), Operated.EXCLUDED + "\n");
    String arguments =
        "maxSteps=10000000,excludePatterns=excluded.txt,excludePackage="
            + Legacy.class.getPackageName();
    String stop = ": Matching stopped at the limit of 10000000 steps (maxSteps), in ";

    Jvm quiet = Jvm.run(folder, Operated.class, Jvm.agent(arguments));
    Jvm summed =
        Jvm.run(folder, Operated.class, Jvm.agent(arguments + ",slow=9min,summary,log=agent.log"));

    assertThat(quiet.out())
        .containsExactly(
            "plain: Lockstep",
            "package: JDK",
            "package through String: JDK",
            "others through String: Lockstep",
            "pattern: JDK",
            "refused: true",
            "exponential" + stop + "/^(a+)+\\1b/",
            "after the stop: true",
            "long loop" + stop + "/x[xy]{99}/",
            "one long find: 0",
            "two long finds" + stop + "/x[xy]*,/");
    assertThat(quiet.err())
        .hasSize(4)
        .first()
        .asString()
        .startsWith("lockstep-agent: left on the JDK: /a{2}{3}/: ");
    assertThat(quiet.err().subList(1, 4)).allMatch(line -> line.contains(" stopped at the limit"));
    assertThat(summed).isEqualTo(new Jvm(0, quiet.out(), List.of()));
    assertThat(Files.readString(folder.resolve("agent.log")))
        .startsWith(quiet.err().get(0))
        .contains("patterns by time: 7")
        .containsPattern("not linear: 1\\R.* 2 searches +1 stops  \\Q/^(a+)+\\1b/\\E")
        .containsPattern("(?s)left on the JDK: 3\\R.* 2 searches +0 stops  \\Q/a{2}{3}/\\E");
  }

  @Test
  void aTimeoutStopsWhatStepsWouldNot() throws Exception {
    assertThat(
            Jvm.run(folder, Endless.class, Jvm.agent("timeout=20ms,maxSteps=1000000000000000"))
                .out())
        .containsExactly("Matching stopped at the limit of 20 ms (timeout), in /^(a+)+\\1b/")
        .isSubsetOf(Manual.lines());
  }

  @Test
  void aSmallHeapLowersTheLimitOnMemory() throws Exception {
    assertThat(Jvm.run(folder, Hungry.class, Jvm.agent(""), "-Xmx48m").out())
        .singleElement()
        .asString()
        .contains("bytes (maxMatchMemory)");
  }

  @Test
  void anAuditKeepsTheJdksAnswersAndReportsEachDifferenceOnceWithoutItsText() throws Exception {
    Jvm jvm = Jvm.run(folder, Audited.class, Jvm.agent("audit=1,auditSteps=50000,summary"));

    assertThat(jvm.out())
        .containsExactly("false", "false", "false", "true", "true", "true", "true");
    assertThat(jvm.err())
        .startsWith(
            UNCONFIRMED,
            DIFFERENCE + ANSWERS,
            "lockstep-agent: not compared: /\\w*/: stopped at the limit of 50000 steps (auditSteps)")
        .endsWith("lockstep-agent: audit: 6 searches compared, 3 differed")
        .noneMatch(line -> line.contains("secret"));
    assertThat(Manual.lines()).contains(UNCONFIRMED, DIFFERENCE + ANSWERS);
  }

  @Test
  void anAuditSamplesAndShowsTheTextIfAsked() throws Exception {
    assertThat(Jvm.run(folder, Audited.class, Jvm.agent("audit,showText,summary")).err())
        .startsWith(UNCONFIRMED, DIFFERENCE + " in \"" + "abc secret".repeat(20) + '"' + ANSWERS)
        .endsWith("lockstep-agent: audit: 3 searches compared, 1 differed");
  }

  @Test
  void theFlightRecorderGetsAnEventForEachPattern() throws Exception {
    Jvm.run(
        folder,
        WhichEngine.class,
        Jvm.agent("jfr"),
        "-XX:StartFlightRecording=filename=run.jfr,settings=none,+lockstep.Pattern#enabled=true");

    assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
        .filteredOn(event -> event.getEventType().getName().equals("lockstep.Pattern"))
        .map(
            event ->
                event.getString("pattern")
                    + " "
                    + event.getString("engine")
                    + " "
                    + event.getLong("searches"))
        .contains("/" + WhichEngine.DEEP + "/ linear 1");
  }
}

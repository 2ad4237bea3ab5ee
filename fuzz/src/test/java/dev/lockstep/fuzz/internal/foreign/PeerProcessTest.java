package dev.lockstep.fuzz.internal.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class PeerProcessTest {
  private static final String END = PeerProcess.END + "\n";

  @Test
  void saysHowToInstallWhatIsMissing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PeerProcess(List.of("no-such-peer"), "install it", Duration.ZERO))
        .withMessage("cannot run no-such-peer; install it, or choose another peer");
  }

  @Test
  void readsTheReplyWhileItWritesALongRequest() {
    try (PeerProcess cat = new PeerProcess(List.of("cat"), "", Duration.ofMinutes(1))) {
      assertThat(cat.ask("line\n".repeat(100_000) + END).orElseThrow()).hasSize(100_000);
    }
  }

  @Test
  void stopsAPeerThatNeverFinishesAndStartsAnother() {
    try (PeerProcess cat = new PeerProcess(List.of("cat"), "", Duration.ofSeconds(1))) {
      assertThat(cat.ask("a reply with no end\n")).isEmpty();
      assertThat(cat.ask("next\n" + END)).contains(List.of("next"));
    }
  }

  @Test
  void aPeerThatDiesGivesNoReply() {
    try (PeerProcess dying = new PeerProcess(List.of("true"), "", Duration.ofMinutes(1))) {
      assertThat(dying.ask(END)).isEmpty();
    }
  }
}

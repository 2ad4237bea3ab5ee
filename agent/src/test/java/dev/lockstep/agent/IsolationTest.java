package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs under the agent, and checks that the application cannot tell. */
@Tag("jar")
class IsolationTest {
  @Test
  void theJarHoldsNoClassThatAnApplicationMightHaveToo() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("agent.jar"))) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> !name.endsWith("/")))
          .isNotEmpty()
          .allMatch(
              name -> name.matches("(dev/lockstep/agent/|java/util/regex/Lockstep|META-INF/).*"));
    }
  }

  @Test
  void theJdkStaysClosed() {
    assertThatThrownBy(() -> Matcher.class.getDeclaredField("text").setAccessible(true))
        .isInstanceOf(InaccessibleObjectException.class);
  }

  @Test
  void aMatcherLetsGoOfItsTextOnAReset() {
    String text = "ab ".repeat(50_000);
    Matcher matcher = Pattern.compile("(?=.*b)(a)b").matcher(text);
    assertThat(matcher.results().count()).isEqualTo(50_000);
    WeakReference<Object> weak = new WeakReference<>(text);
    text = null;

    matcher.reset("");

    assertCollected(weak);
    assertThat(matcher.find()).isFalse();
  }

  @Test
  void aCachedPatternKeepsNoTextOrClassLoader() throws IOException {
    Pattern pattern = Pattern.compile("(?=.*b)(a|b)+?b");
    useAndDrop(pattern).forEach(IsolationTest::assertCollected);
    assertThat(pattern.matcher("ab").matches()).isTrue();
  }

  private static List<WeakReference<Object>> useAndDrop(Pattern pattern) throws IOException {
    String text = "ab ".repeat(5_000);
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      CharSequence foreign =
          (CharSequence)
              Proxy.newProxyInstance(
                  loader,
                  new Class<?>[] {CharSequence.class},
                  (proxy, method, arguments) -> method.invoke(text, arguments));
      assertThat(pattern.matcher(foreign).results().count()).isEqualTo(5_000);
      assertThat(pattern.matcher(text).results().count()).isEqualTo(5_000);
      return List.of(new WeakReference<>(text), new WeakReference<>(loader));
    }
  }

  private static void assertCollected(WeakReference<Object> weak) {
    for (int i = 0; i < 5 && !weak.refersTo(null); i++) {
      System.gc();
    }
    assertThat(weak.refersTo(null)).isTrue();
  }
}

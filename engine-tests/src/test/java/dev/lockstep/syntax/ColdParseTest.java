package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.source.ParseOptions;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each class that a first parse loads costs a new JVM about half a millisecond. */
class ColdParseTest {
  @Test
  void everydayPatternLoadsOnlyWhatItUses() throws Exception {
    assertThat(loadedBy("(?i)^(?<user>[\\w.+-]+)@(?:[a-z0-9]{1,63}\\.)+(com|org)(?!\\s)\\b\\n?$"))
        .contains("Parser", "AsciiClasses")
        .doesNotContain("JavaClassParser")
        .doesNotContain("PerlOpeners", "FlatClassParser", "References", "Calls", "Tables")
        .noneMatch(name -> name.matches(".*\\$\\d+"))
        .hasSizeLessThanOrEqualTo(37);
  }

  @Test
  void propertyLoadsNeitherCasesNorOtherSyntaxes() throws Exception {
    assertThat(loadedBy("\\p{L}+"))
        .contains("PropertyTable")
        .doesNotContain("CaseFolding", "ForeignProperties", "JavaProperties");
  }

  private static List<String> loadedBy(String regex) throws Exception {
    List<String> loaded = new ArrayList<>();
    URL[] library = {Parser.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(library, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name.substring(name.lastIndexOf('.') + 1));
            return super.findClass(name);
          }
        }) {
      Class<?> options = loader.loadClass(ParseOptions.class.getName());
      Object defaults = options.getField("DEFAULTS").get(null);
      loader
          .loadClass(Parser.class.getName())
          .getMethod("parse", String.class, int.class, options)
          .invoke(null, regex, 0, defaults);
    }
    return loaded;
  }
}

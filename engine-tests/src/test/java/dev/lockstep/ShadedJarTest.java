package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class ShadedJarTest {
  @Test
  void everyShadedClassLoadsWithoutThoseLeftOut() throws Exception {
    File library =
        new File(Pattern.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assumeTrue(library.isFile(), "the jar is built by mvn verify");
    try (ZipFile jar = new ZipFile(library)) {
      List<String> shaded =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith("dev/lockstep/shaded/") && name.endsWith(".class"))
              .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
              .toList();
      assertThat(shaded).isNotEmpty();
      for (String name : shaded) {
        assertThat(Class.forName(name).getName()).isEqualTo(name);
      }
    }
  }
}

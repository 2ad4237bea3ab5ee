package dev.lockstep.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Reads the streams that each release wrote. Beside each stream stands what that release said of
 * the pattern before writing it, so no expected value comes from the code under test.
 */
class ReleasedStreamsTest {
  private static final String SUBJECT = "streams";

  @BeforeAll
  static void recordIfAsked() throws Exception {
    Releases.recordIfAsked(SUBJECT, ReleasedStreamsTest::describeSamples);
  }

  @TestFactory
  List<DynamicTest> eachStreamIsReadBackWhole() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path release : Releases.describing(SUBJECT)) {
      Map<String, Map<String, String>> samples = load(release);
      assertThat(samples).isNotEmpty();
      samples.forEach(
          (name, sample) -> {
            String label = name + " in " + release;
            tests.add(dynamicTest(label, () -> check(label, sample)));
          });
    }
    return tests;
  }

  /** The docs advise this comparison for a stream from a stranger. */
  @Test
  void storedUntrustedOptionsStillEqualThePreset() throws Exception {
    for (Path release : Releases.describing(SUBJECT)) {
      String stream = load(release).get("untrusted").get("stream");
      assertThat(read(Base64.getDecoder().decode(stream)).options()).isEqualTo(Options.untrusted());
    }
  }

  private static void check(String label, Map<String, String> sample) throws Exception {
    Map<String, String> expected = new TreeMap<>(sample);
    Pattern stored = read(Base64.getDecoder().decode(expected.remove("stream")));
    String text = expected.remove("text");
    String[] options = expected.remove("options").split(" ", -1);
    // A program may store the pattern again, even before it has used it.
    for (Pattern pattern : List.of(stored, read(write(stored)))) {
      assertThat(PatternFacts.of(pattern.options())).as(label).contains(options);
      assertThat(PatternFacts.of(pattern, text)).as(label).containsAllEntriesOf(expected);
    }
  }

  private static List<String> describeSamples() throws Exception {
    List<String> lines = new ArrayList<>();
    for (StreamSample sample : StreamSample.all()) {
      Pattern pattern = sample.compile();
      Map<String, String> fields = new TreeMap<>(PatternFacts.of(pattern, sample.text()));
      fields.put("text", sample.text());
      fields.put("options", String.join(" ", PatternFacts.of(pattern.options())));
      fields.put("stream", Base64.getEncoder().encodeToString(write(pattern)));
      fields.forEach(
          (field, value) -> lines.add(sample.name() + "." + field + "=" + Ascii.escape(value)));
    }
    return lines;
  }

  /** The fields of each sample, by its name. */
  private static Map<String, Map<String, String>> load(Path release) throws IOException {
    Properties lines = new Properties();
    try (Reader reader = Files.newBufferedReader(release)) {
      lines.load(reader);
    }
    Map<String, Map<String, String>> samples = new TreeMap<>();
    for (String key : lines.stringPropertyNames()) {
      int dot = key.indexOf('.');
      samples
          .computeIfAbsent(key.substring(0, dot), name -> new TreeMap<>())
          .put(key.substring(dot + 1), lines.getProperty(key));
    }
    return samples;
  }

  private static byte[] write(Pattern pattern) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(pattern);
    }
    return bytes.toByteArray();
  }

  private static Pattern read(byte[] stream) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stream))) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("dev.lockstep.*;!*"));
      return (Pattern) in.readObject();
    }
  }
}

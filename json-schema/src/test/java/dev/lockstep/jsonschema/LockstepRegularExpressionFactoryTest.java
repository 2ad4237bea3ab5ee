package dev.lockstep.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.lockstep.MatchLimitException;
import dev.lockstep.Options;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.PatternSyntaxException.Reason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything runs through the real validator. */
class LockstepRegularExpressionFactoryTest {
  private static final LockstepRegularExpressionFactory FACTORY =
      LockstepRegularExpressionFactory.getInstance();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b+               ; abbc       ; true
          ^abc$            ; abc\\n     ; false
          ^\\s$            ; \\ufeff    ; true
          ^\\d$            ; \\u0661    ; false
          ^\\p{Letter}+$   ; Größe      ; true
          ^.$              ; 🐲         ; true
          ^[^]$            ; \\n        ; true
          ^(?<a_b>[*_]).*\\k<a_b>$ ; *a* ; true
          ^([*_]).*\\1$    ; *a_        ; false
          ^[\\w\\-\\.]+\\@ ; a-b.c@d    ; true
          ^{[a-z]+}$       ; {zone}     ; true
          """)
  void readsPatternsAsEcmaScript(String regex, String json, boolean valid) {
    assertThat(isValid(FACTORY, pattern(regex), '"' + json + '"')).isEqualTo(valid);
  }

  @Test
  void strictRefusesWhatNeedsTheFallback() {
    assertRefused(FACTORY.withStrict(true), "^[\\w\\-\\.]+\\@", Reason.MALFORMED);
    assertThat(isValid(FACTORY.withStrict(true), pattern("^[\\w\\-.]+@"), "\"a@\"")).isTrue();
  }

  @Test
  void refusesWhatNoSyntaxTakes() {
    assertRefused(FACTORY, "(a", Reason.MALFORMED);
    assertRefused(FACTORY, "(a+)\\1", Reason.NEEDS_BACKTRACKING);
  }

  @Test
  void aRefusalComesAsTheSchemaIsLoadedEvenFromBehindAReference() {
    String schema = "{'items': {'$ref': '#/$defs/x'}, '$defs': {'x': {'pattern': '(a'}}}";

    assertThatExceptionOfType(SchemaException.class)
        .isThrownBy(() -> load(FACTORY, schema.replace('\'', '"')))
        .withCauseInstanceOf(PatternSyntaxException.class);
  }

  /** The validator drops a refusal that it meets while it follows references in getSchema. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'pattern': '(a'}",
        "{'patternProperties': {'(a': true}}",
        "{'items': {'$ref': '#/components/inner'}}",
        "{'allOf': [{'items': {'$ref': '#/components/outer'}}, {'$ref': '#/components/inner'}]}"
      })
  void initializingBringsOutARefusalFromBehindAReferenceToComponents(String outer) {
    String json =
        "{'items': {'$ref': '#/components/outer'},"
            + " 'components': {'outer': %s, 'inner': {'pattern': '(a'}}}".formatted(outer);
    Schema schema = load(FACTORY, json.replace('\'', '"'));

    assertThatExceptionOfType(SchemaException.class)
        .isThrownBy(schema::initializeValidators)
        .havingRootCause()
        .isInstanceOf(PatternSyntaxException.class);
  }

  @Test
  void initializingBringsOutARefusalFromAnotherDocument() {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().regularExpressionFactory(FACTORY).build();
    Map<String, String> documents = Map.of("urn:other", pattern("(a"));
    Schema schema =
        SchemaRegistry.withDefaultDialect(
                SpecificationVersion.DRAFT_2020_12,
                builder -> builder.schemaRegistryConfig(config).schemas(documents))
            .getSchema("{\"$ref\": \"urn:other\"}", InputFormat.JSON);

    assertThatExceptionOfType(SchemaException.class)
        .isThrownBy(schema::initializeValidators)
        .havingRootCause()
        .isInstanceOf(PatternSyntaxException.class);
  }

  @Test
  void aSchemaThatWasNotInitializedIsRefusedByEachValidationThatReachesThePattern() {
    String json = "{'items': {'$ref': '#/components/x'}, 'components': {'x': {'pattern': '(a'}}}";
    Schema schema = load(FACTORY, json.replace('\'', '"'));

    for (String document : List.of("[\"a\"]", "[\"b\"]")) {
      assertThatExceptionOfType(SchemaException.class)
          .isThrownBy(() -> schema.validate(document, InputFormat.JSON))
          .havingRootCause()
          .isInstanceOf(PatternSyntaxException.class);
    }
  }

  @Test
  void doesNotRereadAPatternThatIsOverALimit() {
    // Without the u flag this group would hold one string, and be accepted.
    assertRefused(FACTORY, "(\\p{L}).*\\1", Reason.NEEDS_BACKTRACKING);
  }

  @ParameterizedTest
  @ValueSource(ints = {2_048, 65_535})
  void admitsTheCountsOfRealSchemas(int count) {
    String schema = pattern("^[\\w./:-]{1," + count + "}$");
    assertThat(isValid(FACTORY, schema, '"' + "a".repeat(count) + '"')).isTrue();
    assertThat(isValid(FACTORY, schema, '"' + "a".repeat(count + 1) + '"')).isFalse();
  }

  @Test
  void takesOtherOptions() {
    assertRefused(FACTORY.withOptions(Options.untrusted()), "a{2048}", Reason.REPEAT_TOO_LARGE);
    Options backtracking = FACTORY.options().withBacktracking(true);
    assertThat(isValid(FACTORY.withOptions(backtracking), pattern("^(a+)\\1$"), "\"aaaa\""))
        .isTrue();
  }

  @Test
  void answersWhereABacktrackerWouldHang() {
    assertThat(isValid(FACTORY, pattern("^(\\w+\\s?)*$"), '"' + "a".repeat(50_000) + "!\""))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'propertyNames': P}",
        "{'additionalProperties': P}",
        "{'additionalProperties': {'not': P}}",
        "{'additionalProperties': {'anyOf': [P, true]}}",
        "{'additionalProperties': {'oneOf': [P, true]}}",
        "{'additionalProperties': {'if': P, 'then': false}}",
        "{'patternProperties': {'^(a|aa)*$': false}}"
      })
  void aStopAtALimitIsNeverAnAnswer(String template) {
    String schema =
        template
            .replace(" P", " " + pattern("^(a|aa)*$"))
            .replace("[P", "[" + pattern("^(a|aa)*$"))
            .replace('\'', '"');
    String text = '"' + "a".repeat(5_000) + '"';
    LockstepRegularExpressionFactory limited =
        FACTORY.withOptions(FACTORY.options().withMaxSteps(100));
    assertThatExceptionOfType(MatchLimitException.class)
        .isThrownBy(() -> isValid(limited, schema, "{" + text + ": " + text + "}"));
  }

  @Test
  void theRegexFormatFollowsTheFactory() {
    String schema = "{\"format\": \"regex\"}";
    assertThat(isValid(FACTORY, schema, "\"\\\\a\"")).isTrue();
    assertThat(isValid(FACTORY.withStrict(true), schema, "\"\\\\a\"")).isFalse();
    assertThat(isValid(FACTORY, schema, "\"(\"")).isFalse();
  }

  @Test
  void theOtherFormatsDoNotUseTheFactory() {
    LockstepRegularExpressionFactory limited =
        FACTORY.withOptions(FACTORY.options().withMaxSteps(100));

    assertThat(isValid(limited, "{\"format\": \"json-pointer\"}", '"' + "/a".repeat(100) + '"'))
        .isTrue();
  }

  private static void assertRefused(
      LockstepRegularExpressionFactory factory, String regex, Reason reason) {
    assertThatThrownBy(() -> isValid(factory, pattern(regex), "\"a\""))
        .satisfies(
            thrown ->
                assertThat(thrown.getCause() == null ? thrown : thrown.getCause())
                    .isInstanceOfSatisfying(
                        PatternSyntaxException.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(reason)));
  }

  private static String pattern(String regex) {
    return "{\"pattern\": \"" + regex.replace("\\", "\\\\") + "\"}";
  }

  private static boolean isValid(
      LockstepRegularExpressionFactory factory, String schema, String json) {
    return load(factory, schema).validate(json, InputFormat.JSON).isEmpty();
  }

  private static Schema load(LockstepRegularExpressionFactory factory, String schema) {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder()
            .regularExpressionFactory(factory)
            .formatAssertionsEnabled(true)
            .build();
    return SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.schemaRegistryConfig(config))
        .getSchema(schema, InputFormat.JSON);
  }
}
